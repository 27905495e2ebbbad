// Why it is sound. Let q be defined by q :- B, where B does not have q, and put B in place of q in the other
// rules of its component. In a supported model q is B, so the two programs have the same such models. A
// smaller u for the old rules has B*(u) ⊆ q(u), so it is one for the new rules, if a rule is no harder to
// satisfy with less of q. A smaller u for the new rules gives one for the old, with B*(u) as q(u).
//
// The rules of other components keep q. For them it is fixed.
#include "tasks/equiv/steps/steps.hpp"

#include <algorithm>

#include "language/logic/dependencies.hpp"
#include "language/logic/first_order.hpp"

namespace smcirc {
namespace {

/// Under `not` the value at u plays no part. In an aggregate or a condition, less of it can make a body true.
bool stands_in_monotone_places(const Predicate& predicate, const Formula& sentence) {
  bool monotone = true;
  visit_occurrences(sentence, [&](const Formula& used, const Occurrence& occurrence) {
    if (used.predicate() == predicate)
      monotone = monotone && (occurrence.negated || (occurrence.antecedents == 1 && !occurrence.in_set));
  });
  return monotone;
}

Formula with_definition(Formula sentence, const Predicate& predicate, const Formula& definition) {
  const Terms parameters = any_atom_of(predicate).terms;
  FreshVariables fresh(sentence);
  rewrite(sentence, [&](Formula& f) {
    if (!f.is(Connective::Atom) || f.predicate() != predicate) return;
    Formula copy = definition;
    rename_bound(copy, fresh);
    Substitution arguments;
    for (std::size_t i = 0; i < parameters.size(); ++i) arguments[parameters[i].name] = f.terms[i];
    f = substitute(copy, arguments);
  });
  return sentence;
}

Program unfolded_in(const Program& program, const Predicates& component, const Predicate& predicate,
                    const std::string& name, const Conditions& conditions) {
  const Formula definition = support_of(predicate, program);
  ProofRules rules = program.rules();
  for (ProofRule& rule : rules) {
    if (!rule.defines_any(component) || rule.heads.contains(predicate) ||
        !mentions(rule.sentence, {predicate}))
      continue;
    conditions.require(Condition::MonotonePlaces, stands_in_monotone_places(predicate, rule.sentence),
                       rule.where, name);
    rule = ProofRule(with_definition(rule.sentence, predicate, definition), rule.where);
    conditions.require(Condition::FirstOrderForm, is_encodable(rule.sentence), rule.where);
  }
  return Program(std::move(rules));
}

}  // namespace

Program unfolded(const ProofSide& side, const Predicates& shared, const Conditions& conditions) {
  Predicates recursive;
  for (const Component& component : side.program.components(side.own, true))
    if (component.is_recursive) recursive.insert(component.predicates.begin(), component.predicates.end());
  Predicates all = shared;
  all.insert(side.own.begin(), side.own.end());
  Program program = side.program;
  for (const Component& component : side.program.components(all, false)) {
    if (std::ranges::includes(side.own, component.predicates)) continue;
    for (const Predicate& predicate : component.predicates) {
      if (!side.own.contains(predicate)) continue;
      const std::string name = to_string(side.as_written(predicate));
      conditions.require(Condition::NotRecursiveItself, !recursive.contains(predicate), {}, name);
      program = unfolded_in(program, component.predicates, predicate, name, conditions);
    }
  }
  return program;
}

}  // namespace smcirc
