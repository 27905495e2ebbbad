// Why it is sound. If no rule supports an atom of a model, then F* holds with just that atom taken out, so
// the model is not stable.
#include "tasks/equiv/steps/steps.hpp"

#include "language/logic/first_order.hpp"
#include "language/transform/support.hpp"

namespace smcirc {

Formula support_of(const Predicate& predicate, const Program& program) {
  const Formula derived = any_atom_of(predicate);
  Formulas cases;
  for (const ProofRule& rule : program.rules()) {
    if (!rule.heads.contains(predicate)) continue;
    if (const std::optional<PlainRule> plain = as_plain_rule(rule.sentence, rule.heads)) {
      for (std::size_t i = 0; i < plain->heads.size(); ++i)
        if (plain->heads[i].predicate() == predicate) cases.push_back(support(*plain, i, derived));
    } else {  // The rule fails when just this atom is taken out.
      cases.push_back(negation(starred(rule.sentence, {predicate}, [&](const Formula& other) {
        return conjunction(other, negation(tuples_equal(other.terms, derived.terms)));
      })));
    }
  }
  return disjunction(std::move(cases));
}

Formula only_if(const Predicate& predicate, const Program& program) {
  return universal_closure(implication(any_atom_of(predicate), support_of(predicate, program)));
}

}  // namespace smcirc
