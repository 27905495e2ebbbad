// Step: a private predicate without a partner gets its value from its own rules.
#pragma once

#include "tasks/equiv/conditions.hpp"
#include "tasks/equiv/steps/pair.hpp"

namespace smcirc {

/// Afterwards, whatever the other predicates are, the side's own have exactly one value that satisfies their
/// rules and is stable for those. Throws `FailedCondition`.
void require_determined(const ProofSide& side, const Conditions& conditions);

/// Of a component of all dependencies.
bool is_determined(const ProofSide& side, const Component& component);

}  // namespace smcirc
