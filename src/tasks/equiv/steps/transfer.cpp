// Why it is sound. A stable model of the source satisfies its rules, and each of its atoms has support. The
// target's own predicates are no part of it, so it can be extended by the one value that their rules give
// them, which satisfies those and is supported too. A definition of a new predicate rules out no model
// either.
//
// By the splitting theorem, the result is a stable model of the target if it satisfies the target's rules and
// is stable on each component of its positive dependency graph. On the own components it is so by
// construction.
#include "tasks/equiv/steps/steps.hpp"

#include "language/logic/first_order.hpp"

namespace smcirc {

std::vector<Known> Transfer::known() const {
  std::vector<Known> all;
  const auto add_entries = [&](const std::vector<AnnotatedFormula>& entries) {
    for (const AnnotatedFormula& entry : entries)
      if (entry.applies(direction)) all.push_back({sentence_over_all_terms(entry.formula)});
  };
  for (const Formula& assumption : pair.assumptions) all.push_back({assumption});
  add_entries(pair.outline.definitions);
  for (const ProofSide& side : pair.sides) {
    if (!side.specification) continue;
    add_entries(side.specification->definitions);
    add_entries(side.specification->assumptions);
    if (&side == &source) add_entries(side.specification->specs);
  }
  for (const ProofRule& rule : source.program.rules())
    all.push_back({rule.sentence, !target.program.has(rule)});
  for (const Predicate& predicate : source.specification ? Predicates() : pair.shared)
    all.push_back(
        {only_if(predicate, source.program), source.program.has_more_for({predicate}, target.program) ||
                                                 target.program.has_more_for({predicate}, source.program)});
  for (const Predicate& predicate : source.own) all.push_back({only_if(predicate, source.program)});
  for (const ProofRule& rule : target.program.rules())
    if (rule.defines_any(target.own)) all.push_back({rule.sentence});
  for (const Predicate& predicate : target.own) all.push_back({only_if(predicate, target.program)});
  return all;
}

std::vector<Entailment> Transfer::satisfaction() const {
  std::vector<Entailment> all;
  if (target.specification)
    for (const AnnotatedFormula& entry : target.specification->specs)
      if (entry.applies(direction))
        all.push_back({Entailment::Kind::Spec, sentence_over_all_terms(entry.formula), {}, {}, entry});
  for (const ProofRule& rule : target.program.rules())
    if (!source.program.has(rule) && !rule.defines_any(target.own))
      all.push_back({Entailment::Kind::Rule, rule.sentence, {}, {}, {.where = rule.where}});
  return all;
}

std::vector<Component> Transfer::components() const {
  return target.specification ? std::vector<Component>() : target.program.components(pair.shared, false);
}

}  // namespace smcirc
