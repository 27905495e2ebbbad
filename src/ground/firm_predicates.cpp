// In `p(X) & p(X+1) -> q` the first guard gives X values for the second, which adds an atom of p, which gives
// X another value. Where a cycle through a guard builds terms, the guard reads a copy of the cycle's
// predicates that has everything but what such guards add. Elsewhere a firm predicate is the predicate
// itself.
#include <algorithm>

#include "ground/mentions.hpp"
#include "logic/components.hpp"

namespace smcirc {
namespace {

constexpr std::string_view firm_prefix = "$firm ";

bool is_firm(const Formula& f) { return f.is(Connective::Atom) && f.name.text().starts_with(firm_prefix); }

Predicate original_of(const Formula& atom) {
  return is_firm(atom) ? Predicate{Name(atom.name.text().substr(firm_prefix.size())), atom.terms.size()}
                       : atom.predicate();
}

void for_each_read(Derivation& derivation, FunctionRef<void(Formula&)> visit) {
  for (Formula& condition : derivation.conditions)
    rewrite(condition, [&](Formula& f) {
      if (f.is(Connective::Atom)) visit(f);
    });
}

bool may_build(const Derivation& derivation) {
  return has_compound_terms(derivation.head) ||
         std::ranges::any_of(derivation.conditions, has_compound_terms);
}

/// The strongly connected components of the derivations that have one which may build a term.
class BuildingCycles {
 public:
  explicit BuildingCycles(std::vector<DerivationTask>& tasks) {
    std::vector<Edge> edges;
    const auto number_of = [&](const Predicate& predicate) {
      return component_.emplace(predicate, static_cast<std::uint32_t>(component_.size())).first->second;
    };
    for (DerivationTask& task : tasks) {
      const std::uint32_t head = number_of(task.derivation.head.predicate());
      for_each_read(task.derivation,
                    [&](const Formula& f) { edges.emplace_back(head, number_of(original_of(f))); });
    }
    const Components components(component_.size(), edges);
    for (auto& [predicate, number] : component_) number = components.of[number];
    for (const DerivationTask& task : tasks)
      if (may_build(task.derivation)) building_.insert(of(task.derivation.head));
  }

  [[nodiscard]] std::uint32_t of(const Formula& atom) const { return component_.at(original_of(atom)); }
  [[nodiscard]] bool joins(const Formula& head, const Formula& read) const {
    return of(head) == of(read) && building_.contains(of(head));
  }

 private:
  std::map<Predicate, std::uint32_t> component_;
  std::set<std::uint32_t> building_;
};

bool reads_firmly(const DerivationTask& task) {
  return std::ranges::any_of(task.derivation.conditions, [](const Formula& f) {
    return any_subformula(f, [](const Formula& g) { return is_firm(g); });
  });
}

}  // namespace

Name firm(Name predicate) { return Name(std::string(firm_prefix) + predicate.text()); }

Predicates define_firm_predicates(std::vector<DerivationTask>& tasks, Workspace& workspace) {
  if (std::ranges::none_of(tasks, reads_firmly)) return {};
  const BuildingCycles cycles(tasks);
  std::set<std::uint32_t> copied;
  Predicates originals;
  for (DerivationTask& task : tasks)
    for_each_read(task.derivation, [&](Formula& f) {
      if (!is_firm(f)) return;
      if (cycles.joins(task.derivation.head, f))
        copied.insert(cycles.of(f));
      else
        f.name = original_of(f).name;
    });
  for (std::size_t i = 0, count = tasks.size(); i < count; ++i) {
    if (!copied.contains(cycles.of(tasks[i].derivation.head))) continue;
    originals.insert(tasks[i].derivation.head.predicate());
    if (reads_firmly(tasks[i])) continue;
    DerivationTask copy{tasks[i].derivation, tasks[i].where};
    Formula& head = copy.derivation.head;
    for_each_read(copy.derivation, [&](Formula& f) {
      if (cycles.joins(head, f)) f.name = firm(f.name);
    });
    head.name = firm(head.name);
    copy.derivation.definite = false;
    tasks.push_back(std::move(copy));
  }
  Predicates added;
  for (const Predicate& predicate : originals) {  // Facts have no task.
    const Table& original = workspace.table(predicate);
    Table& copy = workspace.table(*added.insert({firm(predicate.name), predicate.arity}).first);
    for (Table::Row row = 0; row < original.size(); ++row) copy.insert(original.row(row), Truth::Maybe);
  }
  return added;
}

}  // namespace smcirc
