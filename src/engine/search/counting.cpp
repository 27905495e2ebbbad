// Each circuit is equivalent to "the weights of the true conditions reach the bound", in both directions, so
// the encoder may use it under either sign.
//
// - In the diagram, a node says that the remaining summands reach an amount. Taking a summand lowers the
// amount, so
//   its low branch implies its high one, as `Graph::step` requires.
// - Sorting keeps the number of true wires, so the sum reaches k exactly when the k-th wire is true.
// - A full adder keeps the weighted sum of the columns, which ends as the sum in binary.
//
// Invariant: weights are positive and 0 < bound ≤ their total, which fits in 63 bits. `Graph::at_least` sees
// to that.
#include "engine/search/shortcuts.hpp"

#include <algorithm>
#include <bit>
#include <cassert>
#include <deque>
#include <numeric>

namespace smcirc {
namespace {

/// Nodes. `tour=10` took 1.8 s with these two, 5 s with 1,000,000 here, and 3 s with 60,000 below. The other
/// two numbers keep memory linear; 0 for either changed no workload of tests/bench by a third.
constexpr std::size_t largest_diagram_before_adders = 60'000;
constexpr std::size_t largest_diagram_before_native = 3'000;
constexpr std::size_t diagram_nodes_per_summand = 8;
constexpr std::size_t widest_sorter = 3'000;

struct Summand {
  Ref condition;
  std::int64_t weight;
};

using Summands = std::vector<Summand>;

/// Level i has a node for each amount that the summands from i on may still have to reach.
std::optional<Ref> decision_diagram(Graph& graph, const Summands& summands, std::int64_t bound,
                                    std::size_t most_nodes) {
  const std::size_t n = summands.size();
  std::vector<std::int64_t> rest(n + 1, 0);
  for (std::size_t i = n; i-- > 0;) rest[i] = rest[i + 1] + summands[i].weight;
  std::vector<std::vector<std::int64_t>> amounts(n + 1);
  amounts[0] = {bound};
  for (std::size_t i = 0, nodes = 0; i < n; ++i) {
    std::vector<std::int64_t>& next = amounts[i + 1];
    for (const std::int64_t amount : amounts[i]) next.push_back(amount - summands[i].weight);
    next.insert(next.end(), amounts[i].begin(), amounts[i].end());
    std::inplace_merge(next.begin(), next.begin() + std::ssize(amounts[i]), next.end());
    next.erase(std::unique(next.begin(), next.end()), next.end());
    std::erase_if(next, [&](std::int64_t amount) { return amount <= 0 || amount > rest[i + 1]; });
    nodes += next.size();
    if (nodes > most_nodes) return std::nullopt;
  }
  Refs below;
  for (std::size_t i = n; i-- > 0;) {
    const auto reaches = [&](std::int64_t amount) {
      if (amount <= 0 || amount > rest[i + 1]) return Ref::constant(amount <= 0);
      return below[static_cast<std::size_t>(std::ranges::lower_bound(amounts[i + 1], amount) -
                                            amounts[i + 1].begin())];
    };
    Refs level;
    for (const std::int64_t amount : amounts[i])
      level.push_back(
          graph.step(summands[i].condition, reaches(amount - summands[i].weight), reaches(amount)));
    below = std::move(level);
  }
  return below[0];
}

/// Batcher's odd-even merge sort, true values first.
Ref sorting_network(Graph& graph, const Summands& summands, std::int64_t bound) {
  Refs wires;
  for (const Summand& summand : summands)
    wires.insert(wires.end(), static_cast<std::size_t>(summand.weight), summand.condition);
  const std::size_t n = wires.size();
  for (std::size_t run = 1; run < n; run *= 2)
    for (std::size_t gap = run; gap > 0; gap /= 2)
      for (std::size_t start = gap % run; start + gap < n; start += 2 * gap)
        for (std::size_t i = start; i < start + gap && i + gap < n; ++i) {
          if (i / (2 * run) != (i + gap) / (2 * run)) continue;
          const Ref larger = graph.either(wires[i], wires[i + gap]);
          wires[i + gap] = graph.both(wires[i], wires[i + gap]);
          wires[i] = larger;
        }
  return wires[static_cast<std::size_t>(bound - 1)];
}

Ref adder_network(Graph& graph, const Summands& summands, std::int64_t bound) {
  constexpr std::size_t width = 63;
  std::vector<std::deque<Ref>> columns(width + 1);
  for (const Summand& summand : summands)
    for (std::size_t bit = 0; bit < width; ++bit)
      if ((summand.weight >> bit & 1) != 0) columns[bit].push_back(summand.condition);
  Ref reached = Ref::constant(true);  // Whether the bits so far are at least those of the bound.
  for (std::size_t bit = 0; bit < width; ++bit) {
    std::deque<Ref>& column = columns[bit];
    const auto take = [&] {
      if (column.empty()) return Ref::constant(false);
      const Ref first = column.front();
      column.pop_front();
      return first;
    };
    while (column.size() > 1) {
      const Ref a = take();
      const Ref b = take();
      const Ref c = take();
      column.push_back(graph.exclusive_or(graph.exclusive_or(a, b), c));
      columns[bit + 1].push_back(graph.step(c, graph.either(a, b), graph.both(a, b)));
    }
    reached = (bound >> bit & 1) != 0 ? graph.both(take(), reached) : graph.either(take(), reached);
  }
  return reached;
}

}  // namespace

std::optional<Ref> counting_circuit(Graph& graph, Ref at_least, bool at_any_size) {
  const Graph::Node node = graph.node(at_least);
  const Graph::Threshold threshold = graph.threshold(node);
  Summands summands;
  std::int64_t divisor = 0;
  for (std::size_t i = 0; i < node.parts.size(); ++i) {
    summands.push_back({node.parts[i], threshold.weight(i)});
    divisor = std::gcd(divisor, threshold.weight(i));
  }
  const std::int64_t bound = (threshold.bound - 1) / std::max<std::int64_t>(divisor, 1) + 1;
  std::size_t total = 0;
  for (Summand& summand : summands) total += static_cast<std::size_t>(summand.weight /= divisor);
  assert(divisor > 0 && bound > 0 && static_cast<std::size_t>(bound) <= total);
  std::ranges::stable_sort(summands, std::greater<>(), &Summand::weight);

  const std::size_t largest_diagram =
      at_any_size ? largest_diagram_before_adders : largest_diagram_before_native;
  const auto levels = static_cast<std::size_t>(std::bit_width(total));
  const bool sortable = total <= widest_sorter;
  const std::size_t budget = sortable
                                 ? total * levels * levels / 2
                                 : std::max(largest_diagram, diagram_nodes_per_summand * summands.size());
  if (const std::optional<Ref> diagram = decision_diagram(graph, summands, bound, budget)) return *diagram;
  if (sortable) return sorting_network(graph, summands, bound);
  return at_any_size ? std::optional(adder_network(graph, summands, bound)) : std::nullopt;
}

}  // namespace smcirc
