// Sides can be equivalent for a poor reason: no input is allowed, or what is compared is empty on both.
#pragma once

#include "tasks/equiv/question.hpp"

namespace smcirc {

// Each is right where it says so, and may miss a case. Each stops when the run does, with what it has found.

/// The one whose assumptions no input meets; `Universal` if that is so of each that is asked about.
std::optional<Direction> direction_without_input(const EquivalenceQuestion& question, Run& run);

/// Compared predicates that hold of nothing in any model of either side, for any input.
Predicates never_holding(const EquivalenceQuestion& question, Run& run);

/// `; nothing derives link/2, and it is no input`, where that may be why. Otherwise empty.
std::string unfed_inputs_hint(const EquivalenceQuestion& question);

}  // namespace smcirc
