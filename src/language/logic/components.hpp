#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace smcirc {

using Edge = std::pair<std::uint32_t, std::uint32_t>;

/// For each number below a bound, a list of numbers; stored flat.
class Adjacency {
 public:
  Adjacency() = default;
  Adjacency(std::size_t vertices, const std::vector<Edge>& edges);

  [[nodiscard]] std::span<const std::uint32_t> operator[](std::size_t vertex) const {
    return std::span(targets_).subspan(starts_[vertex], starts_[vertex + 1] - starts_[vertex]);
  }

 private:
  std::vector<std::uint32_t> starts_;
  std::vector<std::uint32_t> targets_;
};

/// Strongly connected components, numbered so that no edge leads to a higher number.
struct Components {
  Components(std::size_t vertices, const std::vector<Edge>& edges);

  std::vector<std::uint32_t> of;  ///< By vertex.
  std::vector<bool> cyclic;       ///< By component: whether an edge lies within it.
};

}  // namespace smcirc
