// Why it is sound. Take the components of all dependencies from the bottom up. The rules of one have single
// heads, and bodies that grow with the component, so they have a least fixpoint, and that is their only
// stable model.
#include "tasks/equiv/steps/steps.hpp"

#include "language/logic/dependencies.hpp"
#include "language/transform/support.hpp"

namespace smcirc {
namespace {

bool derives_outright(const std::optional<PlainRule>& rule) {
  return rule && !rule->chooses && rule->heads.size() == 1;
}

bool grows_with(const Formulas& body, const Predicates& component) {
  bool grows = true;
  visit_occurrences(conjunction(body), [&](const Formula& used, const Occurrence& occurrence) {
    if (component.contains(used.predicate()))
      grows = grows && occurrence.strictly_positive() && !occurrence.in_set;
  });
  return grows;
}

void require_least_fixpoint(const ProofSide& side, const Predicates& component,
                            const Conditions& conditions) {
  const std::string name = to_string(side.as_written(*component.begin()));
  for (const ProofRule& rule : side.program.rules()) {
    if (!rule.defines_any(component)) continue;
    const std::optional<PlainRule> plain = as_plain_rule(rule.sentence, rule.heads);
    conditions.require(Condition::NoChoice, derives_outright(plain), rule.where, name);
    conditions.require(Condition::MonotoneRecursion, !plain || grows_with(plain->body, component), rule.where,
                       name);
  }
}

}  // namespace

void require_determined(const ProofSide& side, const Conditions& conditions) {
  for (const Component& component : side.program.components(side.own, true))
    require_least_fixpoint(side, component.predicates, conditions);
}

bool is_determined(const ProofSide& side, const Component& component) {
  try {
    require_least_fixpoint(side, component.predicates, {});
    return true;
  } catch (const FailedCondition&) {
    return false;
  }
}

}  // namespace smcirc
