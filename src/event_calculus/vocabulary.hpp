// The predicates of the bundled calculus, in a DEC file and after `#include <dec>` alike.
#pragma once

#include "logic/run.hpp"
#include "logic/theory.hpp"

namespace smcirc {

enum class CalculusRole : std::uint8_t {
  None,
  HoldsAt,
  ReleasedAt,
  Happens,
  Initiates,
  Terminates,
  Releases,
  Trajectory,
  AntiTrajectory
};

bool uses_calculus(const Theory& theory);
Predicate predicate_in_calculus(const Theory& theory, CalculusRole role);
/// `None` also if the theory does not use the calculus.
CalculusRole role_in_calculus(const Theory& theory, const Predicate& predicate);

/// Warns of a fluent or an event that `fluent/1` or `event/1` cannot hold of. A DEC file's reader rejects
/// those.
void warn_of_undeclared(const Theory& theory, Run& run);

}  // namespace smcirc
