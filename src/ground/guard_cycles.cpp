#include "ground/guard_cycles.hpp"

#include <algorithm>

#include "logic/components.hpp"
#include "logic/restriction.hpp"

namespace smcirc {
namespace {

using ComponentOf = std::map<Predicate, std::uint32_t>;

ComponentOf components_of(const std::vector<DerivationTask>& tasks) {
  ComponentOf numbers;
  std::vector<Edge> edges;
  const auto number_of = [&](const Predicate& predicate) {
    return numbers.emplace(predicate, static_cast<std::uint32_t>(numbers.size())).first->second;
  };
  for (const DerivationTask& task : tasks) {
    const std::uint32_t head = number_of(task.derivation.head.predicate());
    for (const Formula& condition : task.derivation.conditions)
      for (const Predicate& read : predicates_of(condition)) edges.emplace_back(head, number_of(read));
  }
  const Components components(numbers.size(), edges);
  for (auto& [predicate, number] : numbers) number = components.of[number];
  return numbers;
}

bool may_build(const Derivation& derivation) {
  return has_compound_terms(derivation.head) ||
         std::ranges::any_of(derivation.conditions, has_compound_terms);
}

/// The variables that take their values from the derivation's own cycle.
Names fed_by_cycle(const Derivation& derivation, FunctionRef<bool(const Formula&)> is_in_cycle) {
  Formulas given;
  std::ranges::remove_copy_if(derivation.conditions, std::back_inserter(given), is_in_cycle);
  const Names from_outside = restricted_by(given);
  Names fed;
  for (const Formula& condition : derivation.conditions)
    for (const Name variable : condition.is(Connective::Atom) ? free_variables(condition) : Names())
      if (!from_outside.contains(variable) && stands_plainly(variable, condition) &&
          fed.insert(variable).second)
        given.push_back(atom({}, {Term::variable(variable)}));
  const Names bound = restricted_by(given);
  for (const Name variable : free_variables(derivation.head))
    if (!bound.contains(variable)) fed.insert(variable);
  return fed;
}

/// What makes firm the terms that the derivation concludes, and the parts of firm terms that it matches.
void add_firm_values(const Derivation& derivation, const Formulas& firm_variables, Name firm,
                     const Location& where, std::vector<DerivationTask>& tasks) {
  Formulas conditions = derivation.conditions;
  conditions.insert(conditions.end(), firm_variables.begin(), firm_variables.end());
  for (const Term& term : derivation.is_guard && !firm_variables.empty() ? Terms() : derivation.head.terms)
    if (const Formula head = atom(firm, {term}); std::ranges::count(firm_variables, head) == 0)
      tasks.push_back({{head, conditions}, where});
  for (const Formula& condition : derivation.conditions)
    for (const Term& term : condition.is(Connective::Atom) ? condition.terms : Terms())
      for (const Formula& part : firm_variables)
        if (term.kind == Term::Kind::Function && !computes(term) &&
            variables_of(term).contains(part.terms[0].name))
          tasks.push_back({{part, {atom(firm, {term})}}, where});
}

}  // namespace

void limit_guard_cycles(std::vector<DerivationTask>& tasks, AuxiliaryPredicates& auxiliaries) {
  if (std::ranges::none_of(tasks, [](const DerivationTask& task) { return task.derivation.is_guard; }))
    return;
  const ComponentOf component = components_of(tasks);
  const auto cycle_of = [&](const Derivation& derivation) {
    return component.at(derivation.head.predicate());
  };
  const auto fed_in = [&](const Derivation& derivation) {
    return fed_by_cycle(derivation, [&](const Formula& condition) {
      return std::ranges::any_of(predicates_of(condition), [&](const Predicate& read) {
        return component.at(read) == cycle_of(derivation);
      });
    });
  };
  std::set<std::uint32_t> building;
  for (const DerivationTask& task : tasks)
    if (may_build(task.derivation)) building.insert(cycle_of(task.derivation));
  std::map<std::uint32_t, Name> firm;
  std::vector<DerivationTask> added;
  for (const DerivationTask& task : tasks) {
    const std::uint32_t cycle = cycle_of(task.derivation);
    if (!task.derivation.is_guard || !building.contains(cycle) || firm.contains(cycle) ||
        fed_in(task.derivation).empty())
      continue;
    const Formula member = general_atom(universe_predicate());
    added.push_back({{atom(firm[cycle] = auxiliaries.next(), member.terms), {member}}, task.where});
  }
  for (DerivationTask& task : tasks) {
    Derivation& derivation = task.derivation;
    const auto own = firm.find(cycle_of(derivation));
    if (own == firm.end()) continue;
    Formulas firm_variables;
    for (const Name variable : fed_in(derivation))
      firm_variables.push_back(atom(own->second, {Term::variable(variable)}));
    add_firm_values(derivation, firm_variables, own->second, task.where, added);
    if (derivation.is_guard) std::ranges::move(firm_variables, std::back_inserter(derivation.conditions));
  }
  std::ranges::move(added, std::back_inserter(tasks));
}

}  // namespace smcirc
