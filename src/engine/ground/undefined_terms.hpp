#pragma once

#include "engine/ground/ground_theory.hpp"
#include "language/logic/run.hpp"

namespace smcirc {

/// Warns where a `#function` is applied to a written term outside its sorts, as that voids a whole instance.
/// The closed predicates must have been derived.
void warn_of_functions_outside_sorts(const Theory& theory, const GroundTheory& ground, Run& run);

}  // namespace smcirc
