// Completion and shifting. Both give each head atom of a rule the body that supports it.

#include <algorithm>

#include "language/logic/rule.hpp"
#include "language/transform/support.hpp"
#include "language/transform/transformations.hpp"

namespace smcirc {
namespace {

PlainRule plain_rule(const Formula& piece, const Statement& statement, const Predicates& intensional,
                     const std::string& what) {
  std::optional<PlainRule> rule = as_plain_rule(piece, intensional);
  if (!rule)
    fail(statement.where, what + " is for rules whose heads are atoms, disjunctions of atoms or choices");
  return std::move(*rule);
}

Formulas pieces_of(const Statement& statement) {
  Formula f = statement.formula;
  rename_apart(f);
  return split_conjunctions(f);
}

/// Takes out the rules for `#edge`, whose completion would let a cycle support itself.
Block without_auxiliaries(Block& block, Predicates auxiliary) {
  std::erase_if(auxiliary,
                [&](const Predicate& predicate) { return !block.priorities[0].contains(predicate); });
  Block taken{Semantics::Sm, {auxiliary}, {}, {}, block.where};
  for (Statement& statement : std::exchange(block.statements, {}))
    (mentions(statement.formula, auxiliary) ? taken : block).statements.push_back(std::move(statement));
  for (const Predicate& predicate : auxiliary) block.priorities[0].erase(predicate);
  return taken;
}

}  // namespace

Theory completion_of(Theory theory) {
  pin_signature(theory);
  Block& block = stable_block(theory, "the completion");
  Block acyclicity = without_auxiliaries(block, theory.auxiliary);
  const Predicates intensional = block.intensional();
  FreshVariables fresh;
  for (const Statement& statement : block.statements) fresh.avoid(conjunction(pieces_of(statement)));
  std::vector<Name> variables;
  const auto any_atom = [&](const Predicate& p) {
    while (variables.size() < p.arity) variables.push_back(fresh.next("V"));
    return atom(p.name,
                as_terms({variables.begin(), variables.begin() + static_cast<std::ptrdiff_t>(p.arity)}));
  };
  std::map<Predicate, Formulas> supports;
  for (Statement& statement : block.statements) {
    for (const Formula& piece : pieces_of(statement)) {
      const PlainRule rule = plain_rule(piece, statement, intensional, "the completion");
      for (std::size_t i = 0; i < rule.heads.size(); ++i)
        supports[rule.heads[i].predicate()].push_back(support(rule, i, any_atom(rule.heads[i].predicate())));
    }
  }
  for (const Predicate& p : intensional)
    block.statements.push_back({implication(any_atom(p), disjunction(std::move(supports[p]))), block.where});
  block = {Semantics::Classical, {}, {}, std::move(block.statements), block.where};
  if (!acyclicity.statements.empty()) theory.blocks.push_back(std::move(acyclicity));
  return theory;
}

Theory shifted_theory(Theory theory, const Run& run) {
  pin_signature(theory);
  Block& block = stable_block(theory, "shifting");
  const Predicates intensional = block.intensional();
  for (const Statement& statement : std::exchange(block.statements, {}))
    for (const Formula& piece : pieces_of(statement)) {
      const PlainRule rule = plain_rule(piece, statement, intensional, "shifting");
      if (rule.heads.size() < 2) block.statements.push_back({piece, statement.where, statement.generated});
      for (const Formula& head : rule.heads.size() < 2 ? Formulas() : rule.heads) {
        // Another head atom is false, or is this very atom.
        Formulas bodies{conjunction(rule.body)};
        for (const Formula& other : rule.heads) {
          if (other == head) continue;
          for (const Formula& body : std::exchange(bodies, {})) {
            bodies.push_back(conjunction(body, negation(other)));
            if (may_be_same(other, head))
              bodies.push_back(conjunction(body, tuples_equal(other.terms, head.terms)));
          }
          const std::size_t limit = run.limits().ground_size;
          if (bodies.size() * rule.heads.size() * rule.heads.size() > limit / 10)
            fail_limit(statement.where, "shifting this rule gives too many", limit, "--max-ground-size");
        }
        for (Formula& body : bodies)
          block.statements.push_back({provided(std::move(body), head), statement.where});
      }
    }
  return theory;
}

}  // namespace smcirc
