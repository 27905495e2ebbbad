#include "engine/ground/atom_collector.hpp"

#include <algorithm>
#include <unordered_set>
#include <utility>

#include "engine/ground/set_atom.hpp"

namespace smcirc {

void AtomCollector::collect(Ref f, bool through_negation, FunctionRef<void(AtomId)> visit) {
  if (f.is_constant() || (f.negations() > 0 && !through_negation)) return;
  if (f.on_atom()) return visit(f.index());
  if (seen_.size() <= f.index()) seen_.resize(graph_.node_count(), 0);
  if (std::exchange(seen_[f.index()], round_) == round_) return;
  const Graph::Node node = graph_.node(f);
  if (node.kind != Graph::Kind::SetAtom) {
    for (const Ref part : node.parts) collect(part, through_negation, visit);
    return;
  }
  for (const auto& set : graph_.set_atom(node).sets)
    for (const GroundSet::Member& member : set->members)
      for (const Ref condition : member.conditions) collect(condition, through_negation, visit);
}

Atoms AtomCollector::atoms_of(Ref f) {
  Atoms atoms;
  restart();
  collect(f, true, [&](AtomId atom) { atoms.push_back(atom); });
  std::ranges::sort(atoms);
  atoms.erase(std::unique(atoms.begin(), atoms.end()), atoms.end());
  return atoms;
}

Ref some_values(Graph& graph, AtomCollector& collector, const Atoms& bound, Ref matrix,
                std::vector<std::pair<AtomId, Ref>> likenesses) {
  const std::unordered_set<AtomId> is_bound(bound.begin(), bound.end());
  Abstraction made{Binder::Some, matrix};
  for (const AtomId atom : collector.atoms_of(matrix))
    (is_bound.contains(atom) ? made.bound : made.parameters).push_back(atom);
  if (made.bound.empty()) return matrix;
  std::erase_if(likenesses, [&](const auto& likeness) {
    return !std::ranges::binary_search(made.bound, likeness.first);
  });
  for (const auto& [atom, literal] : likenesses) made.parameters.push_back(literal.index());
  std::ranges::sort(made.parameters);
  made.parameters.erase(std::unique(made.parameters.begin(), made.parameters.end()), made.parameters.end());
  made.likenesses = std::move(likenesses);
  Refs arguments;
  for (const AtomId atom : made.parameters) arguments.push_back(Ref::of_atom(atom));
  return graph.apply(graph.add(std::move(made)), arguments);
}

}  // namespace smcirc
