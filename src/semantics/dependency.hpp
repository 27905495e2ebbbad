// The ground dependency graph: from the atoms that a rule derives to those whose value at u matters to it.
// If a smaller u exists, then one exists that differs from the candidate within one component only.
#pragma once

#include "ground/ground_theory.hpp"
#include "logic/components.hpp"

namespace smcirc {

class GroundDependencies {
 public:
  GroundDependencies(const Graph& graph, Semantics semantics, const GroundRules& rules,
                     const Atoms& intensional);

  /// The intensional atoms that are strictly positive in the rule.
  Adjacency heads;
  /// The intensional atoms that a rule depends on.
  Adjacency needs;
  /// The rules that have an atom among their heads.
  Adjacency rules_for;
  /// The components with a cycle.
  std::vector<Atoms> loops;
  /// By atom: its index in `loops`, or `no_loop`.
  std::vector<std::uint32_t> loop_of;
  static constexpr std::uint32_t no_loop = UINT32_MAX;
};

/// Calls back for the atoms of formulas; with `through_negation` false, only for those under no negation.
class AtomCollector {
 public:
  explicit AtomCollector(const Graph& graph) : graph_(graph), seen_(graph.node_count(), 0) {}

  /// Nodes are visited once until the next `restart`.
  void restart() { ++round_; }
  void collect(Ref f, bool through_negation, FunctionRef<void(AtomId)> visit);

 private:
  const Graph& graph_;
  std::vector<std::uint32_t> seen_;
  std::uint32_t round_ = 1;
};

}  // namespace smcirc
