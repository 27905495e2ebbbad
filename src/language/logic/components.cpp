#include "language/logic/components.hpp"

#include <algorithm>
#include <numeric>

namespace smcirc {

Adjacency::Adjacency(std::size_t vertices, const std::vector<Edge>& edges)
    : starts_(vertices + 2, 0), targets_(edges.size()) {
  for (const Edge& edge : edges) ++starts_[edge.first + 2];
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  for (const Edge& edge : edges) targets_[starts_[edge.first + 1]++] = edge.second;
}

// Tarjan's algorithm, on an explicit stack because ground graphs are deep.
Components::Components(std::size_t vertices, const std::vector<Edge>& edges) : of(vertices, UINT32_MAX) {
  const Adjacency successors(vertices, edges);
  std::vector<std::uint32_t> order(vertices, 0);
  std::vector<std::uint32_t> low(vertices, 0);
  std::vector<std::uint32_t> open;
  std::vector<Edge> path;  // A vertex, and how many of its successors are done.
  std::uint32_t visited = 0;
  const auto enter = [&](std::uint32_t vertex) {
    order[vertex] = low[vertex] = ++visited;
    open.push_back(vertex);
    path.emplace_back(vertex, 0);
  };
  for (std::uint32_t root = 0; root < vertices; ++root) {
    if (order[root] == 0) enter(root);
    while (!path.empty()) {
      const std::uint32_t vertex = path.back().first;
      if (path.back().second < successors[vertex].size()) {
        const std::uint32_t next = successors[vertex][path.back().second++];
        if (order[next] == 0)
          enter(next);
        else if (of[next] == UINT32_MAX)
          low[vertex] = std::min(low[vertex], order[next]);
        continue;
      }
      path.pop_back();
      if (!path.empty()) low[path.back().first] = std::min(low[path.back().first], low[vertex]);
      if (low[vertex] != order[vertex]) continue;
      for (; of[vertex] == UINT32_MAX; open.pop_back())
        of[open.back()] = static_cast<std::uint32_t>(cyclic.size());
      cyclic.push_back(false);
    }
  }
  for (const Edge& edge : edges)
    if (of[edge.first] == of[edge.second]) cyclic[of[edge.first]] = true;
}

}  // namespace smcirc
