// The argument for pruning in derivations.cpp takes an atom away from a model and asks one block whether the
// rest is a model too. That says nothing of an atom that another block varies or minimizes, or sees as fixed
// on a cycle. All such predicates are open.
#include "engine/ground/stages.hpp"

#include <algorithm>

#include "language/logic/components.hpp"

namespace smcirc {
namespace {

/// Each block sees the predicates of the others as fixed, so a cycle through two blocks supports itself:
/// CIRC[q → p; p] ∧ CIRC[p → q; q] has the model {p, q}. No fixpoint would find those atoms.
Predicates on_cycles_between_blocks(const Prepared& prepared, const Roles& roles) {
  std::map<Predicate, std::uint32_t> numbers;
  std::vector<std::size_t> owners;
  for (std::size_t i = 0; i < roles.derived.size(); ++i)
    for (const Predicate& predicate : roles.derived[i]) {
      numbers.emplace(predicate, static_cast<std::uint32_t>(owners.size()));
      owners.push_back(i);
    }
  std::vector<Edge> edges;
  for (std::size_t i = 0; i < prepared.blocks.size(); ++i)
    for (const PreparedStatement& statement : prepared.blocks[i].statements) {
      const Predicates used = predicates_of(statement.formula);
      for (const Predicate& own : used)
        for (const Predicate& other : used)
          if (roles.derived[i].contains(own) && numbers.contains(other))
            edges.emplace_back(numbers.at(own), numbers.at(other));
    }
  const Components components(owners.size(), edges);
  std::set<std::uint32_t> shared;
  for (const auto& [from, to] : edges)
    if (owners[from] != owners[to] && components.of[from] == components.of[to])
      shared.insert(components.of[from]);
  Predicates found;
  for (const auto& [predicate, number] : numbers)
    if (shared.contains(components.of[number])) found.insert(predicate);
  return found;
}

}  // namespace

Roles roles_of(const Prepared& prepared, const Theory& theory, bool all_open) {
  std::map<Predicate, std::size_t> claims;
  for (const PreparedBlock& block : prepared.blocks) {
    for (const Predicate& predicate : block.intensional) ++claims[predicate];
    for (const Predicate& predicate : block.varied) claims[predicate] += 2;
  }
  Roles roles;
  for (const PreparedBlock& block : prepared.blocks) {
    Predicates& derived = roles.derived.emplace_back(block.intensional);
    std::erase_if(derived, [&](const Predicate& predicate) { return all_open || claims.at(predicate) > 1; });
  }
  if (std::ranges::count_if(roles.derived, [](const Predicates& derived) { return !derived.empty(); }) > 1) {
    const Predicates cyclic = on_cycles_between_blocks(prepared, roles);
    for (Predicates& derived : roles.derived)
      std::erase_if(derived, [&](const Predicate& predicate) { return cyclic.contains(predicate); });
  }
  for (const Predicate& predicate : signature(theory)) {
    const bool derived =
        std::ranges::any_of(roles.derived, [&](const Predicates& own) { return own.contains(predicate); });
    if (derived || theory.closed.contains(predicate) || prepared.inlined.contains(predicate)) continue;
    roles.open.insert(predicate);
    if (!claims.contains(predicate)) roles.rigid.insert(predicate);
  }
  // An external atom gets its value last, so nothing may settle it first.
  for (const Output& external : theory.externals)
    roles.rigid.erase(as_atom(external.tuple[0]).value_or(Formula()).predicate());
  return roles;
}

}  // namespace smcirc
