// The timepoints of a theory that includes the calculus, and their order.
#pragma once

#include "engine/ground/ground_theory.hpp"
#include "language/logic/run.hpp"

namespace smcirc {

using Instant = std::int64_t;

/// `time/1`.
Predicate time_predicate();

/// `_ec_next/2`.
Predicate successor_predicate();

/// Marks the successor of `<ec-sorts>` as no predicate of the user's, which `time/1` determines.
void mark_successor_auxiliary(Theory& theory);

/// The integers that `time/1` holds of, or the range of a DEC file, in rising order.
std::vector<Instant> timepoints_of(const Theory& theory, const GroundTheory& ground);
/// The same, by grounding no more than they depend on.
std::vector<Instant> timepoints_of(const Theory& theory, Run& run);

/// Puts facts in place of the two rules of `<ec-sorts>` that bridge a gap in time, which a join takes cubic
/// time over. The models stay the same, as long as no rule for `time/1` is added.
void tabulate_gaps(Theory& theory, Run& run);
/// For a theory that may yet get other timepoints. It derives the steps before a gap from the successor, and
/// not from all pairs of timepoints. That is stratified unless `time/1` depends on `step/1`.
void simplify_gap_rules(Theory& theory);

}  // namespace smcirc
