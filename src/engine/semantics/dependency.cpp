#include "engine/semantics/dependency.hpp"

#include <unordered_set>

#include "engine/ground/set_atom.hpp"

namespace smcirc {
namespace {

/// An antecedent within a head is a dependency. So is a set in it, as its test need not be monotone.
void walk_head(const Graph& graph, Ref f, std::unordered_set<Ref>& seen, AtomCollector& collector,
               FunctionRef<void(AtomId)> derived, FunctionRef<void(AtomId)> needed) {
  if (f.is_constant() || f.negations() > 0) return;
  if (f.on_atom()) return derived(f.index());
  if (!seen.insert(f).second) return;
  const Graph::Node node = graph.node(f);
  if (node.kind == Graph::Kind::Application) return;
  if (node.kind == Graph::Kind::SetAtom) {
    collector.collect(f, false, needed);
    for (const auto& set : graph.set_atom(node).sets)
      for (const GroundSet::Member& member : set->members)
        for (const Ref condition : member.conditions)
          walk_head(graph, condition, seen, collector, derived, needed);
    return;
  }
  const bool implies = node.kind == Graph::Kind::Implies;
  if (implies) collector.collect(node.parts[0], false, needed);
  for (const Ref part : node.parts.subspan(implies ? 1 : 0))
    walk_head(graph, part, seen, collector, derived, needed);
}

}  // namespace

GroundDependencies::GroundDependencies(const Graph& graph, Semantics semantics, const GroundRules& rules,
                                       const Atoms& intensional)
    : loop_of(graph.atom_count(), no_loop) {
  const std::uint32_t atoms = graph.atom_count();
  std::vector<bool> is_intensional(atoms);
  for (const AtomId atom : intensional) is_intensional[atom] = true;
  std::vector<Edge> head_edges;
  std::vector<Edge> need_edges;
  AtomCollector collector(graph);
  std::unordered_set<Ref> seen;
  std::vector<std::uint32_t> last_head_of(atoms, UINT32_MAX);
  for (std::uint32_t r = 0; r < rules.size(); ++r) {
    const GroundRule rule = rules[r];
    const std::size_t known_heads = head_edges.size();
    const auto derived = [&](AtomId atom) {
      if (is_intensional[atom] && std::exchange(last_head_of[atom], r) != r) head_edges.emplace_back(r, atom);
    };
    const auto needed = [&](AtomId atom) {
      if (is_intensional[atom]) need_edges.emplace_back(r, atom);
    };
    collector.restart();
    if (!seen.empty()) seen = {};
    for (const Ref part : rule.head) walk_head(graph, part, seen, collector, derived, needed);
    if (head_edges.size() == known_heads) continue;
    // FLP reads negated formulas at u too. A negated atom that is true in the candidate stays true there.
    for (const Ref part : rule.body)
      collector.collect(part, semantics == Semantics::Flp && !(part.on_atom() && part.flipped()), needed);
  }
  heads = {rules.size(), head_edges};
  needs = {rules.size(), need_edges};
  for (Edge& edge : head_edges) std::swap(edge.first, edge.second);
  rules_for = {atoms, head_edges};
  if (need_edges.empty()) return;

  // The rules are vertices too, which keeps the number of edges linear.
  std::vector<Edge> edges = std::move(head_edges);
  for (Edge& edge : edges) edge.second += atoms;
  for (const Edge& edge : need_edges) edges.emplace_back(edge.first + atoms, edge.second);
  const Components components(atoms + rules.size(), edges);
  std::vector<std::uint32_t> loop_numbers(components.cyclic.size(), no_loop);
  for (const AtomId atom : intensional) {
    if (!components.cyclic[components.of[atom]]) continue;
    std::uint32_t& number = loop_numbers[components.of[atom]];
    if (number == no_loop) {
      number = static_cast<std::uint32_t>(loops.size());
      loops.emplace_back();
    }
    loop_of[atom] = number;
    loops[number].push_back(atom);
  }
}

}  // namespace smcirc
