// The predicates of the bundled calculus, in a DEC file and after `#include <dec>` alike.
#pragma once

#include "language/logic/theory.hpp"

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

/// A step is a timepoint that has a next one.
enum class CalculusSort : std::uint8_t { Fluent, Event, Time, Step, Offset };

bool uses_calculus(const Theory& theory);
/// Whether the place is in `<ec-sorts>`.
bool is_of_sorts_file(const Location& where);
Predicate predicate_in_calculus(const Theory& theory, CalculusRole role);
/// `None` also if the theory does not use the calculus.
CalculusRole role_in_calculus(const Theory& theory, const Predicate& predicate);

/// The predicates of a native theory's calculus, those of `<dec-causal>` too, with the sorts of their
/// arguments.
std::map<Predicate, std::vector<CalculusSort>> calculus_signature(const Theory& theory);

}  // namespace smcirc
