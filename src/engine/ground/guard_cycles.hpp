// In `p(X) & p(X+1) -> q` the first guard gives X a value for the second, which adds an atom of p, which
// gives X another value. So where a cycle of derivations builds terms, a guard in it takes only the values of
// *firm* atoms: those that would be there if the cycle's guards took only members of the universe, and
// nothing drew on the built terms that this adds. An instance for any other value is made whole if its guards
// are there, or else left out whole.
//
// A guard is not limited in a statement that builds terms by recursion, like `n(T) & go(T) -> n(T+1)`: its
// writer means those terms. Its tentative derivations still are.
#pragma once

#include "engine/ground/fixpoint.hpp"

namespace smcirc {

/// A table that will have each atom of a predicate that a statement would mention without its limit.
struct LimitedGuard {
  Predicate predicate;
  Predicate wanted;
  Location where;
};

/// Adds the conditions for that, and tasks for the auxiliary predicates that hold the firm atoms.
std::vector<LimitedGuard> limit_guard_cycles(std::vector<DerivationTask>& tasks,
                                             AuxiliaryPredicates& auxiliaries);

/// The variables to which the tasks from `first` on would hand back, past that limit, terms that they build.
Names fed_by_own_terms(const std::vector<DerivationTask>& tasks, std::size_t first);

/// Once the tasks are done: warns of each statement that has lost an instance.
void warn_of_instances_left_out(const std::vector<LimitedGuard>& guards, Workspace& workspace);

}  // namespace smcirc
