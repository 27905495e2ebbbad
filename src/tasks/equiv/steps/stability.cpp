// A model is stable on some predicates if no smaller u for them satisfies F*, with all others as they are.
// Only the rules that define those predicates matter, as F* of any other rule is the rule itself.
#include "tasks/equiv/steps/stability.hpp"

#include "language/logic/first_order.hpp"

namespace smcirc {
namespace {

using Method = StabilityArgument::Method;

/// Its model is stable on any predicates. That of a specification need not be.
bool source_is_minimal(const Transfer& transfer, const Conditions& conditions) {
  return conditions.met(Condition::SourceIsProgram, !transfer.source.specification);
}

/// Where a predicate does not depend positively on itself, F* grows with its u. Then if any smaller u
/// satisfies F*, so does one that lacks a single atom, and that atom has no support.
bool support_is_enough(const Component& component, const Conditions& conditions) {
  return conditions.met(Condition::Tight, !component.is_recursive);
}

std::vector<Entailment> all_supported(const Transfer& transfer, const Predicates& predicates) {
  std::vector<Entailment> all;
  for (const Predicate& predicate : predicates)
    all.push_back(
        {Entailment::Kind::Support, only_if(predicate, transfer.target.program), {}, {predicate}, {}});
  return all;
}

/// F*(u) for each of its rules that defines one of the predicates, unless the other program has it.
Formulas rules_at_u(const Program& program, const Predicates& lowered, const Program& other = Program()) {
  Formulas all;
  for (const ProofRule& rule : program.rules())
    if (rule.defines_any(lowered) && !other.has(rule)) all.push_back(starred(rule.sentence, lowered));
  return all;
}

}  // namespace

// If the source has no rule for them that the target lacks, a smaller u for the target is one for the source.
StabilityArguments by_sharing(const Transfer& transfer, const Component& component,
                              const Conditions& conditions) {
  const bool has_more = transfer.source.program.has_more_for(component.predicates, transfer.target.program);
  if (!source_is_minimal(transfer, conditions) || !conditions.met(Condition::NoRuleOfItsOwn, !has_more))
    return {};
  return {{Method::Sharing, component.predicates, {}, {}}};
}

StabilityArguments by_completion(const Transfer& transfer, const Component& component,
                                 const Conditions& conditions) {
  if (!support_is_enough(component, conditions)) return {};
  return {{Method::Completion, component.predicates, all_supported(transfer, component.predicates), {}}};
}

// The atoms that a smaller u lacks would each have support only through another of them, without end.
StabilityArguments by_local_tightness(const Transfer& transfer, const Component& component,
                                      const Conditions& conditions) {
  const Program& target = transfer.target.program;
  StabilityArguments arguments;
  for (Measure& measure : measures_for(target, component.predicates, conditions)) {
    std::vector<Entailment> needed = all_supported(transfer, component.predicates);
    needed.push_back(
        {Entailment::Kind::Tightness,
         measure.decreases,
         bounds_on_integers(target, transfer.pair.inputs_are_finite ? transfer.pair.inputs : Predicates()),
         component.predicates,
         {}});
    arguments.push_back(
        {Method::LocalTightness, component.predicates, std::move(needed), std::move(measure)});
  }
  return arguments;
}

// Take as u the atoms with support in the target. If that satisfies the source's F*, it is all the atoms.
StabilityArguments by_induction(const Transfer& transfer, const Component& component,
                                const Predicates& lowered, const Conditions& conditions) {
  if (!source_is_minimal(transfer, conditions) || !support_is_enough(component, conditions)) return {};
  Formulas u;
  for (const Predicate& predicate : lowered) {
    const Formula any = any_atom_of(predicate);
    u.push_back(universal_closure(
        equivalence(at_u(any), conjunction(any, support_of(predicate, transfer.target.program)))));
  }
  const Formula closed = conjunction(rules_at_u(transfer.source.program, lowered));
  return {
      {Method::Induction, lowered, {{Entailment::Kind::Induction, closed, std::move(u), lowered, {}}}, {}}};
}

// If each u that satisfies the target's F* satisfies the source's, then none is smaller.
StabilityArguments by_minimality(const Transfer& transfer, const Predicates& lowered,
                                 const Conditions& conditions) {
  if (!source_is_minimal(transfer, conditions)) return {};
  Formulas u;
  for (const Predicate& predicate : lowered) u.push_back(u_within(predicate));
  std::ranges::move(rules_at_u(transfer.target.program, lowered), std::back_inserter(u));
  const Formula closed = conjunction(rules_at_u(transfer.source.program, lowered, transfer.target.program));
  return {
      {Method::Minimality, lowered, {{Entailment::Kind::Minimality, closed, std::move(u), lowered, {}}}, {}}};
}

}  // namespace smcirc
