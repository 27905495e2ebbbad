// In `p(X) & p(X+1) -> q` the first guard gives X a value for the second, which adds an atom of p, which
// gives X another value. So where a cycle of derivations builds terms, a guard in it takes only the values of
// *firm* atoms: those that would be there if the cycle's guards took only members of the universe, and
// nothing drew on the built terms that this adds. An instance for any other value is made whole if its guards
// are there, or else left out whole.
//
// A guard is not limited in a statement that builds terms by recursion, like `n(T) & go(T) -> n(T+1)`: its
// writer means those terms. Its tentative derivations still are.
#include "engine/ground/stages.hpp"

#include <algorithm>

#include "language/logic/components.hpp"

namespace smcirc {
namespace {

/// Whether the head can have a term that no atom of the conditions has.
bool may_build(const Derivation& derivation) {
  const auto is_copied = [&](Name variable) {
    return std::ranges::any_of(derivation.conditions, [&](const Formula& f) {
      return f.is(Connective::Atom) && stands_plainly(variable, f);
    });
  };
  return has_compound_terms(derivation.head) ||
         !std::ranges::all_of(free_variables(derivation.head), is_copied);
}

bool is_guard(const Derivation& derivation) { return !derivation.guarded.empty() || derivation.is_tentative; }

/// The strongly connected components of the predicates, by some of the derivations.
class Cycles {
 public:
  Cycles(const std::vector<DerivationTask>& tasks, FunctionRef<bool(const Derivation&)> counts) {
    std::vector<Edge> edges;
    const auto number_of = [&](const Predicate& predicate) {
      return component_.emplace(predicate, static_cast<std::uint32_t>(component_.size())).first->second;
    };
    for (const DerivationTask& task : tasks) {
      const std::uint32_t head = number_of(task.derivation.head.predicate());
      if (!counts(task.derivation)) continue;
      for (const Predicate& read : predicates_of(conjunction(task.derivation.conditions)))
        edges.emplace_back(head, number_of(read));
    }
    const Components components(component_.size(), edges);
    for (auto& [predicate, number] : component_) number = components.of[number];
    for (const DerivationTask& task : tasks)
      if (const Derivation& own = task.derivation; counts(own) && may_build(own) && is_on_one(own))
        building_.insert(of(own));
  }

  [[nodiscard]] std::uint32_t of(const Derivation& derivation) const {
    return component_.at(derivation.head.predicate());
  }
  /// Whether the formula reads the component of the derivation's head.
  [[nodiscard]] bool joins(const Formula& f, const Derivation& derivation) const {
    return std::ranges::any_of(predicates_of(f), [&](const Predicate& read) {
      const auto found = component_.find(read);
      return found != component_.end() && found->second == of(derivation);
    });
  }
  [[nodiscard]] bool is_on_building_one(const Derivation& derivation) const {
    return building_.contains(of(derivation)) && is_on_one(derivation);
  }

 private:
  [[nodiscard]] bool is_on_one(const Derivation& derivation) const {
    return std::ranges::any_of(derivation.conditions, [&](const Formula& f) { return joins(f, derivation); });
  }

  std::map<Predicate, std::uint32_t> component_;
  std::set<std::uint32_t> building_;
};

/// The tasks that are no guards, with only the conditions from which terms can flow to the head.
std::vector<DerivationTask> flows_of_conclusions(const std::vector<DerivationTask>& tasks) {
  std::vector<DerivationTask> flows;
  for (const DerivationTask& task : tasks) {
    if (is_guard(task.derivation)) continue;
    Names variables = free_variables(task.derivation.head);
    const auto touches = [&](const Formula& f) {
      return std::ranges::any_of(free_variables(f),
                                 [&](Name variable) { return variables.contains(variable); });
    };
    for (std::size_t before = 0; std::exchange(before, variables.size()) != variables.size();)
      for (const Formula& condition : task.derivation.conditions)
        if (condition.is_equation() && touches(condition)) variables.merge(free_variables(condition));
    Derivation& flow = flows.emplace_back(DerivationTask{{task.derivation.head}, task.where}).derivation;
    std::ranges::copy_if(task.derivation.conditions, std::back_inserter(flow.conditions), touches);
  }
  return flows;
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
      : all_(tasks, [](const Derivation&) { return true; }),
        // Once the guards that build are limited, one that only copies terms needs a limit only on these
        // cycles.
        copying_(tasks, [](const Derivation& own) { return !is_guard(own) || !may_build(own); }),
        auxiliaries_(auxiliaries) {
    const std::vector<DerivationTask> conclusions = flows_of_conclusions(tasks);
    const Cycles concluding(conclusions, [](const Derivation&) { return true; });
    for (const DerivationTask& task : conclusions)
      if (concluding.is_on_building_one(task.derivation))
        recursive_.emplace(task.where.file, task.where.begin);
    for (const DerivationTask& task : tasks)
      if (!to_limit(task).empty()) limited_.insert(all_.of(task.derivation));
  }

  void limit(DerivationTask& task) {
    Derivation& derivation = task.derivation;
    if (!limited_.contains(all_.of(derivation))) return;
    if (const Names limited = to_limit(task); !limited.empty()) {
      const Formula& head = derivation.head;
      const Formula wanted = atom(auxiliaries_.next(head.terms.size()), head.terms);
      guards.push_back({head.predicate(), wanted.predicate(), task.where});
      added.push_back({{wanted, derivation.conditions}, task.where});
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

  [[nodiscard]] Names fed_past_limit(std::span<const DerivationTask> tasks) const {
    std::set<std::uint32_t> building;
    for (const DerivationTask& task : tasks)
      if (may_build(task.derivation) && all_.is_on_building_one(task.derivation))
        building.insert(all_.of(task.derivation));
    Names fed;
    for (const DerivationTask& task : tasks) {
      if (!building.contains(all_.of(task.derivation)) || !all_.is_on_building_one(task.derivation)) continue;
      std::ranges::set_difference(fed_in(task.derivation), to_limit(task), std::inserter(fed, fed.end()));
    }
    return fed;
  }

  std::vector<DerivationTask> added;
  std::vector<LimitedGuard> guards;

 private:
  [[nodiscard]] Names fed_in(const Derivation& derivation) const {
    return fed_by_cycle(derivation,
                        [&](const Formula& condition) { return all_.joins(condition, derivation); });
  }

  [[nodiscard]] Names to_limit(const DerivationTask& task) const {
    const Derivation& derivation = task.derivation;
    if (!is_guard(derivation) ||
        (!derivation.is_tentative && recursive_.contains({task.where.file, task.where.begin})) ||
        !(may_build(derivation) ? all_ : copying_).is_on_building_one(derivation))
      return {};
    Names fed = fed_in(derivation);
    std::erase_if(fed, [&](Name variable) {
      return !derivation.is_tentative && !derivation.guarded.contains(variable);
    });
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
      if (all_.joins(source, task.derivation)) source = firm(std::move(source));
    std::vector<Derivation> derivations;
    Formula condition = domain_of(variable, sources, auxiliaries_, derivations);
    for (Derivation& derivation : derivations) added.push_back({std::move(derivation), task.where});
    return condition;
  }

  Cycles all_;
  Cycles copying_;
  AuxiliaryPredicates& auxiliaries_;
  std::set<std::pair<const SourceFile*, std::uint32_t>> recursive_;  // Statements, by their places.
  std::set<std::uint32_t> limited_;
  std::map<Predicate, Name> copies_;
};

}  // namespace

std::vector<LimitedGuard> limit_guard_cycles(std::vector<DerivationTask>& tasks,
                                             AuxiliaryPredicates& auxiliaries) {
  if (std::ranges::none_of(tasks, is_guard, &DerivationTask::derivation)) return {};
  GuardCycles cycles(tasks, auxiliaries);
  for (DerivationTask& task : tasks) cycles.limit(task);
  std::ranges::move(cycles.added, std::back_inserter(tasks));
  return std::move(cycles.guards);
}

Names fed_by_own_terms(const std::vector<DerivationTask>& tasks, std::size_t first) {
  if (first == tasks.size()) return {};
  AuxiliaryPredicates unused;
  return GuardCycles(tasks, unused).fed_past_limit(std::span(tasks).subspan(first));
}

void warn_of_instances_left_out(const std::vector<LimitedGuard>& guards, Workspace& workspace) {
  std::set<std::pair<const SourceFile*, std::uint32_t>> told;
  for (const auto& [predicate, wanted, where] : guards) {
    const Table& all = workspace.table(wanted);
    for (Table::Row row = 0; row < all.size(); ++row)
      if (workspace.table(predicate).find(all.row(row)) == Table::no_row &&
          told.emplace(where.file, where.begin).second)
        workspace.run.warn("outside-universe", where,
                           "built terms could feed this without end, so it has no instance with " +
                               to_string(predicate.name, all.row(row)) +
                               "; '#predicate' or a sort for its variables says which terms are meant");
  }
}

}  // namespace smcirc
