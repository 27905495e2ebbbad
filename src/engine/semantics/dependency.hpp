// The ground dependency graph: from the atoms that a rule derives to those whose value at u matters to it.
// If a smaller u exists, then one exists that differs from the candidate within one component only.
#pragma once

#include "engine/ground/atom_collector.hpp"
#include "engine/ground/ground_theory.hpp"
#include "language/logic/components.hpp"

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

}  // namespace smcirc
