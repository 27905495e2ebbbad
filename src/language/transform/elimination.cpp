#include "language/transform/elimination.hpp"

#include <algorithm>

#include "language/logic/representation.hpp"
#include "language/logic/restriction.hpp"
#include "language/transform/theory_text.hpp"
#include "language/transform/transformations.hpp"

namespace smcirc {
namespace {

class Eliminator {
 public:
  Eliminator(bool in_context, FreshPredicates& fresh, Predicates& added)
      : in_context_(in_context), fresh_(fresh), added_(added) {}

  Formulas run(Formula f) {
    results_.emplace_back();
    eliminate(f, true, true, {});
    results_[0] = std::move(f);
    return std::move(results_);
  }

 private:
  /// `outer` tells that only ∀, ∧ and consequents lie above, so that `context` guards this occurrence.
  void eliminate(Formula& f, bool positive, bool outer, Formulas context) {
    if (f.is_set_atom() || f.is(Connective::SetIntroduction)) return;
    if (f.is(Connective::Forall) && !positive) f = negation(exists(f.variables, negation(f.body())));  // (c)
    if (f.is(Connective::Exists) && positive) return define(f, context);                               // (b)
    if (f.is_scope()) {                                                                                // (a)
      Formula body = std::move(f.body());
      f = std::move(body);
      return eliminate(f, positive, outer, std::move(context));
    }
    const bool implies = f.is(Connective::Implies);
    if (implies && outer && in_context_)
      for (const Formula* guard : conjuncts(f.antecedent()))
        if (guard->is(Connective::Atom) || guard->is(Connective::Comparison)) context.push_back(*guard);
    for (std::size_t i = 0; i < f.parts.size(); ++i) {
      const bool antecedent = i < f.premises().size();
      eliminate(f.parts[i], positive != antecedent,
                outer && !antecedent && (implies || f.is(Connective::And)), context);
    }
  }

  void define(Formula& f, const Formulas& context) {
    const Names free = free_variables(f);
    const Formula stand_in = atom(fresh_.next("aux"), as_terms({free.begin(), free.end()}));
    added_.insert(stand_in.predicate());
    Names own;
    add_restricted(f, own);
    Names guarded;
    add_restricted(conjunction(context), guarded);
    Formulas body{std::move(f.body())};
    if (!std::ranges::includes(own, free))
      std::ranges::copy_if(context, std::back_inserter(body), [&](const Formula& guard) {
        return std::ranges::includes(guarded, free_variables(guard));
      });
    Formula definition = implication(conjunction(std::move(body)), stand_in);
    f = double_negation(stand_in);
    eliminate(definition, true, true, {});
    results_.push_back(std::move(definition));
  }

  bool in_context_;
  FreshPredicates& fresh_;
  Predicates& added_;
  Formulas results_;
};

}  // namespace

Formulas eliminate_quantifiers(const Formula& f, bool in_context, FreshPredicates& fresh, Predicates& added) {
  Formula plain = without_equivalences(f);
  rename_apart(plain);
  return Eliminator(in_context, fresh, added).run(std::move(plain));
}

Theory without_quantifiers(Theory theory, const Run& run) {
  stable_block(theory, "quantifier elimination");
  theory = fol_theory(std::move(theory), false);
  freeze_display(theory);
  FreshPredicates fresh(signature(theory));
  Block& block = theory.blocks[0];
  for (const Statement& statement : std::exchange(block.statements, {})) {
    check_expansion(statement, run);
    for (Formula& f : eliminate_quantifiers(statement.formula, false, fresh, block.priorities[0]))
      block.statements.push_back({std::move(f), statement.where, statement.generated});
  }
  return theory;
}

}  // namespace smcirc
