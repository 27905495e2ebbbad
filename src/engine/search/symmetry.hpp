// Of the models that differ only in the names of interchangeable things, one is enough to answer a question.
#pragma once

#include "engine/ground/ground_theory.hpp"
#include "language/logic/run.hpp"

namespace smcirc {

/// Formulas that some model satisfies if the theory has one, also among those that falsify the goal. The
/// theory must have no costs.
Refs symmetry_breaking(const Theory& theory, GroundTheory& ground, Run& run);

}  // namespace smcirc
