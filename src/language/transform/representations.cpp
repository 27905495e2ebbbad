#include <algorithm>

#include "language/logic/representation.hpp"
#include "language/transform/transformations.hpp"

namespace smcirc {

Block& stable_block(Theory& theory, const std::string& what) {
  if (theory.blocks.size() != 1) fail(theory.blocks[1].where, what + " needs a theory without blocks");
  Block& block = theory.blocks[0];
  if (block.semantics != Semantics::Sm && block.semantics != Semantics::Sci)
    fail({}, what + spelled(" is for --semantics sm"));
  return block;
}

void check_expansion(const Statement& statement, const Run& run) {
  if (expanded_size(statement.formula) > run.limits().ground_size / 100)
    fail_limit(statement.where, "this statement is too large once each <-> is written out",
               run.limits().ground_size, "--max-ground-size");
}

Theory fol_theory(Theory theory, bool modified) {
  for (Block& block : theory.blocks) {
    if (block.semantics == Semantics::Flp || block.semantics == Semantics::Alog ||
        block.semantics == Semantics::Slog)
      fail(block.where,
           "the FOL-representation has the meaning of sm, and not that of " + to_string(block.semantics));
    const bool doubly_negated = modified || block.semantics == Semantics::Syrjanen;
    if (block.semantics == Semantics::Syrjanen || block.semantics == Semantics::Sci)
      block.semantics = Semantics::Sm;
    for (Statement& statement : block.statements) {
      std::optional<Formula> plain = fol_representation(
          doubly_negated ? with_conditions_doubly_negated(statement.formula) : statement.formula);
      if (!plain)
        fail(statement.where,
             "this statement has no FOL-representation: only counting up to an integer bound of at most 100, "
             "choice, and set inclusion have one");
      if (!free_variables(*plain).empty()) plain = universal_closure(std::move(*plain));
      statement.formula = std::move(*plain);
    }
  }
  return theory;
}

Theory prenex_theory(Theory theory, const Run& run) {
  theory = fol_theory(std::move(theory), false);
  for (Block& block : theory.blocks)
    for (Statement& statement : block.statements) {
      check_expansion(statement, run);
      for (const Formula& part :
           (statement.formula.is(Connective::Forall) ? statement.formula.body() : statement.formula).parts)
        if (any_subformula(part, [](const Formula& f) {
              return f.is_scope() && any_subformula(f, [](const Formula& g) {
                       return std::ranges::any_of(g.terms, computes);
                     });
            }))
          fail(statement.where,
               "moving a quantifier over arithmetic or an interval would change which instances exist");
      statement.formula = prenex_form(statement.formula).sentence();
    }
  return theory;
}

Theory with_choice_formulas(Theory theory) {
  const Predicates minimized = minimized_predicates(theory);
  Block merged{Semantics::Sm, {{}}, {}, {}, {}};
  for (const Predicate& predicate : signature(theory)) {
    if (theory.closed.contains(predicate)) continue;
    merged.priorities[0].insert(predicate);
    if (minimized.contains(predicate)) continue;
    const auto declared = theory.ranges.find(predicate);
    const std::vector<Range> whole{{general_atom(predicate), truth(true), {}}};
    for (const Range& range : declared == theory.ranges.end() ? whole : declared->second)
      merged.statements.push_back({provided(range.condition, choice(range.pattern)), range.where});
  }
  for (Block& block : theory.blocks)
    merged.statements.insert(merged.statements.end(), block.statements.begin(), block.statements.end());
  theory.blocks = {std::move(merged)};
  return theory;
}

}  // namespace smcirc
