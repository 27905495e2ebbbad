#include "tasks/equiv/steps/steps.hpp"

#include <cassert>

#include "language/logic/second_order.hpp"

namespace smcirc {

void name_privates_apart(ProofPair& pair) {
  Predicates used = pair.outline.defined;
  for (ProofSide& side : pair.sides) {
    Predicates& own = side.own;
    if (side.specification) own = side.specification->defined;
    for (const Predicate& predicate : side.program.predicates()) own.insert(predicate);
    for (const Output& cost : side.costs) collect_predicates(cost.condition, own);
    std::erase_if(own,
                  [&](const Predicate& p) { return pair.inputs.contains(p) || pair.shared.contains(p); });
    for (const Predicates* some : {&own, &pair.inputs, &pair.shared}) used.insert(some->begin(), some->end());
  }
  auto& [left, right] = pair.sides;
  std::map<Predicate, Name> names;
  for (const Predicate& written : std::exchange(right.own, {})) {
    const Predicate predicate = left.own.contains(written) ? primed(written, used) : written;
    names[written] = predicate.name;
    right.written[predicate] = written;
    right.own.insert(predicate);
  }
  right.rename(names);
  for (ProofSide& side : pair.sides)  // Its definitions are premises, and it has no rules for them.
    if (side.specification) side.own.clear();
}

void share(ProofPair& pair, const std::map<Predicate, Name>& partners) {
  auto& [left, right] = pair.sides;
  right.rename(partners);
  for (auto* entries : {&pair.outline.definitions, &pair.outline.lemmas})
    for (AnnotatedFormula& entry : *entries) rename_in(entry.formula, partners);
  for (const auto& [predicate, name] : partners) {
    const Predicate partner{name, predicate.arity};
    assert(left.own.contains(partner) && right.own.contains(predicate));
    left.own.erase(partner);
    right.own.erase(predicate);
    pair.shared.insert(partner);
  }
}

}  // namespace smcirc
