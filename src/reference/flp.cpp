#include "reference/definitions.hpp"

namespace smcirc::reference {

// `{a} :- B` is `a :- B, not not a`, which every set satisfies, and a set introduction is such choices and a
// constraint that the model has passed.
Propositions flp_reduct(const Propositions& statements, const Interpretation& model) {
  Propositions kept;
  for (const Rule& rule : rules_of(statements)) {
    const bool introduces = !rule.head.empty() && rule.head[0].is(Connective::SetIntroduction);
    if (!introduces && satisfies_all(model, rule.body)) kept.push_back(as_implication(rule));
  }
  return kept;
}

}  // namespace smcirc::reference
