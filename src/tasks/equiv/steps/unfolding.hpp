// Step: private predicates are taken off the positive cycles of shared ones.
#pragma once

#include "tasks/equiv/conditions.hpp"
#include "tasks/equiv/steps/pair.hpp"

namespace smcirc {

/// A program with the same stable models, in which no positive component has both own and shared predicates.
/// The side's own predicates must be determined. Throws `FailedCondition`.
Program unfolded(const ProofSide& side, const Predicates& shared, const Conditions& conditions);

}  // namespace smcirc
