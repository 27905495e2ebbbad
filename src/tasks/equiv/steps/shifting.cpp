// Why it is sound. By the splitting theorem a model is stable if it is so for each positive component, with
// the others fixed. Where each atom of a head is in another component, the rule is thus read once for each
// atom, with the others as they are in the model. That is what the shifted rules say.
#include "tasks/equiv/steps/steps.hpp"

#include "language/transform/support.hpp"

namespace smcirc {
namespace {

using ComponentNumbers = std::map<Predicate, std::size_t>;

ComponentNumbers positive_components(const Program& program) {
  const std::vector<Predicate> all = program.predicates();
  ComponentNumbers numbers;
  for (const Component& component : program.components({all.begin(), all.end()}, false)) {
    const std::size_t number = numbers.size();
    for (const Predicate& predicate : component.predicates) numbers[predicate] = number;
  }
  return numbers;
}

bool has_no_head_cycle(const PlainRule& rule, const ComponentNumbers& components) {
  std::set<std::size_t> touched;
  for (const Formula& head : rule.heads) touched.insert(components.at(head.predicate()));
  return touched.size() == rule.heads.size();
}

}  // namespace

Program shifted(const Program& program, const Predicates& predicates, const Conditions& conditions) {
  const ComponentNumbers components = positive_components(program);
  ProofRules rules;
  for (const ProofRule& rule : program.rules()) {
    const std::optional<PlainRule> plain =
        rule.defines_any(predicates) ? as_plain_rule(rule.sentence, rule.heads) : std::nullopt;
    if (!plain || plain->heads.size() < 2 ||
        !conditions.met(Condition::NoHeadCycle, has_no_head_cycle(*plain, components))) {
      rules.push_back(rule);
      continue;
    }
    for (const Formula& head : plain->heads) {
      Formulas body = plain->body;
      for (const Formula& other : plain->heads)
        if (other != head) body.push_back(negation(other));
      rules.emplace_back(universal_closure(implication(conjunction(std::move(body)), head)), rule.where);
    }
  }
  return Program(std::move(rules));
}

}  // namespace smcirc
