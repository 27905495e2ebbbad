// A bound on the costs that takes one sum of the theory into account, as linear programming would.
#pragma once

#include <optional>

#include "engine/ground/ground_theory.hpp"
#include "language/logic/run.hpp"

namespace smcirc {

/// In every model, `scale` times the cost is at least `offset` plus the weights of the true conditions.
struct Relaxation {
  CostLevel reduced;
  std::int64_t scale = 1;
  std::int64_t offset = 0;

  /// Follows from "the cost is at most this". Near the optimum it leaves few conditions open.
  Ref at_most(Graph& graph, std::int64_t cost) const;
};

/// From the constraint of the theory that raises the bound most, if any raises it.
std::optional<Relaxation> relaxation_of(const CostLevel& level, const GroundTheory& theory, Run& run);

}  // namespace smcirc
