// In `p(X) & p(X+1) -> q` the first guard gives X a value for the second, which adds an atom of p, which
// gives X another value. So where a cycle of derivations builds terms, its guards take only *firm* values:
// the members of the universe, what comes from outside the cycle, and what a conclusion builds from firm
// values. An instance for any other value is made whole if its guards are there, and is otherwise left out
// whole.
#pragma once

#include "ground/fixpoint.hpp"

namespace smcirc {

/// Adds the conditions for that, and tasks for the auxiliary predicates that hold the firm values.
void limit_guard_cycles(std::vector<DerivationTask>& tasks, AuxiliaryPredicates& auxiliaries);

}  // namespace smcirc
