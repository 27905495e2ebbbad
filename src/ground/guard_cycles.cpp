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

class GuardCycles {
 public:
  GuardCycles(const std::vector<DerivationTask>& tasks, AuxiliaryPredicates& auxiliaries)
      : component_(components_of(tasks)), auxiliaries_(auxiliaries) {
    std::set<std::uint32_t> building;
    for (const DerivationTask& task : tasks)
      if (may_build(task.derivation)) building.insert(cycle_of(task.derivation));
    for (const DerivationTask& task : tasks)
      if (const Derivation& own = task.derivation; building.contains(cycle_of(own)) && !to_limit(own).empty())
        limited_.insert(cycle_of(own));
  }

  void limit(DerivationTask& task) {
    Derivation& derivation = task.derivation;
    if (!limited_.contains(cycle_of(derivation))) return;
    if (const Names limited = to_limit(derivation); !limited.empty()) {
      for (const Name variable : limited)
        derivation.conditions.push_back(has_firm_value(variable, derivation.other_guards, task));
      return;
    }
    Derivation copy{firm(derivation.head), derivation.conditions};
    for (const Name variable : fed_in(derivation)) {
      const std::size_t before = copy.conditions.size();
      for (const Formula& condition : derivation.conditions)
        if (condition.is(Connective::Atom) && stands_plainly(variable, condition))
          copy.conditions.push_back(has_firm_value(variable, {condition}, task));
      if (copy.conditions.size() == before) copy.conditions.push_back(has_firm_value(variable, {}, task));
    }
    added.push_back({std::move(copy), task.where});
  }

  std::vector<DerivationTask> added;

 private:
  [[nodiscard]] std::uint32_t cycle_of(const Derivation& derivation) const {
    return component_.at(derivation.head.predicate());
  }

  [[nodiscard]] bool reads_cycle(const Formula& f, const Derivation& derivation) const {
    return std::ranges::any_of(predicates_of(f), [&](const Predicate& read) {
      const auto found = component_.find(read);
      return found != component_.end() && found->second == cycle_of(derivation);
    });
  }

  [[nodiscard]] Names fed_in(const Derivation& derivation) const {
    return fed_by_cycle(derivation,
                        [&](const Formula& condition) { return reads_cycle(condition, derivation); });
  }

  [[nodiscard]] Names to_limit(const Derivation& derivation) const {
    Names fed = derivation.guarded.empty() ? Names() : fed_in(derivation);
    std::erase_if(fed, [&](Name variable) { return !derivation.guarded.contains(variable); });
    return fed;
  }

  Formula firm(Formula atom) {
    const auto [entry, fresh] = copies_.try_emplace(atom.predicate());
    if (fresh) entry->second = auxiliaries_.next(atom.terms.size());
    atom.name = entry->second;
    return atom;
  }

  Formula has_firm_value(Name variable, Formulas sources, const DerivationTask& task) {
    for (Formula& source : sources)
      if (reads_cycle(source, task.derivation)) source = firm(std::move(source));
    std::vector<Derivation> derivations;
    Formula condition = domain_of(variable, sources, auxiliaries_, derivations);
    for (Derivation& derivation : derivations) added.push_back({std::move(derivation), task.where});
    return condition;
  }

  ComponentOf component_;
  AuxiliaryPredicates& auxiliaries_;
  std::set<std::uint32_t> limited_;
  std::map<Predicate, Name> copies_;
};

}  // namespace

void limit_guard_cycles(std::vector<DerivationTask>& tasks, AuxiliaryPredicates& auxiliaries) {
  if (std::ranges::none_of(tasks,
                           [](const DerivationTask& task) { return !task.derivation.guarded.empty(); }))
    return;
  GuardCycles cycles(tasks, auxiliaries);
  for (DerivationTask& task : tasks) cycles.limit(task);
  std::ranges::move(cycles.added, std::back_inserter(tasks));
}

}  // namespace smcirc
