// In `p(X) & p(X+1) -> q` the first guard gives X a value for the second, which adds an atom of p, which
// gives X another value. So where a cycle of derivations builds terms, a guard in it takes only the values of
// *firm* atoms: those that would be there if the cycle's guards took only members of the universe, and
// nothing drew on the built terms that this adds. An instance for any other value is made whole if its guards
// are there, or else left out whole.
#pragma once

#include "ground/fixpoint.hpp"

namespace smcirc {

/// Adds the conditions for that, and tasks for the auxiliary predicates that hold the firm atoms.
void limit_guard_cycles(std::vector<DerivationTask>& tasks, AuxiliaryPredicates& auxiliaries);

}  // namespace smcirc
