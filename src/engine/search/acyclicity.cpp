// Eliminating a vertex v adds the edge a → b for each path a → v → b. A cycle thereby gets shorter until it
// has two edges, which is ruled out. Conversely, an acyclic set of edges lies within a total order, and the
// edges that follow that order satisfy all the clauses.
#include "engine/search/shortcuts.hpp"

#include <array>
#include <set>

namespace smcirc {

std::optional<std::map<Edge, Ref>> acyclic_edges(std::size_t vertices, const std::vector<Edge>& edges,
                                                 std::size_t most_triangles, Graph& graph, Encoder& encoder,
                                                 Run& run) {
  std::vector<std::set<std::uint32_t>> into(vertices);
  std::vector<std::set<std::uint32_t>> out_of(vertices);
  for (const auto& [from, to] : edges) {
    out_of[from].insert(to);
    into[to].insert(from);
  }
  const auto paths_through = [&](std::uint32_t v) { return std::pair(into[v].size() * out_of[v].size(), v); };
  std::set<std::pair<std::size_t, std::uint32_t>> left;
  for (std::uint32_t v = 0; v < vertices; ++v) left.insert(paths_through(v));
  std::vector<std::array<std::uint32_t, 3>> paths;
  while (!left.empty()) {
    const auto [count, v] = left.extract(left.begin()).value();
    if (paths.size() + count > most_triangles) return std::nullopt;
    std::set<std::uint32_t> neighbours = into[v];
    neighbours.insert(out_of[v].begin(), out_of[v].end());
    for (const std::uint32_t other : neighbours) {
      left.erase(paths_through(other));
      into[other].erase(v);
      out_of[other].erase(v);
    }
    for (const std::uint32_t a : into[v])
      for (const std::uint32_t b : out_of[v]) {
        run.poll();
        paths.push_back({a, v, b});
        if (a == b) continue;
        out_of[a].insert(b);
        into[b].insert(a);
      }
    for (const std::uint32_t other : neighbours) left.insert(paths_through(other));
  }
  std::map<Edge, Ref> atoms;
  const auto atom_of = [&](std::uint32_t from, std::uint32_t to) {
    const auto [entry, fresh] = atoms.try_emplace({from, to});
    return fresh ? entry->second = graph.new_atom() : entry->second;
  };
  for (const auto& [from, to] : edges) atom_of(from, to);
  for (const auto& [a, v, b] : paths) {
    run.poll();
    encoder.require_any(
        std::array{!atom_of(a, v), !atom_of(v, b), a == b ? Ref::constant(false) : atom_of(a, b)});
  }
  return atoms;
}

}  // namespace smcirc
