#pragma once

#include <vector>

#include "engine/ground/graph.hpp"
#include "language/logic/function_ref.hpp"

namespace smcirc {

/// Calls back for the atoms of formulas; with `through_negation` false, only for those under no negation.
class AtomCollector {
 public:
  explicit AtomCollector(const Graph& graph) : graph_(graph) {}

  /// Nodes are visited once until the next `restart`.
  void restart() { ++round_; }
  void collect(Ref f, bool through_negation, FunctionRef<void(AtomId)> visit);

  /// Sorted, and each once. It restarts.
  Atoms atoms_of(Ref f);

 private:
  const Graph& graph_;
  std::vector<std::uint32_t> seen_;
  std::uint32_t round_ = 1;
};

/// ∃ bound (matrix), over the other atoms of the matrix and of the likenesses.
Ref some_values(Graph& graph, AtomCollector& collector, const Atoms& bound, Ref matrix,
                std::vector<std::pair<AtomId, Ref>> likenesses = {});

}  // namespace smcirc
