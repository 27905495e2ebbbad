// Closed by default: whatever the input says must be accounted for before the sides are called equivalent.
#pragma once

#include "tasks/equiv/question.hpp"

namespace smcirc {

/// What a verdict of equivalence comes from.
enum class Basis : std::uint8_t {
  Proof,
  Search,  ///< Of all inputs over some universes.
  Solving  ///< Both sides, as `solve` does.
};

/// What stands in the way of such a verdict, for all universes or for those that were tried.
std::optional<std::string> why_unaccounted(const EquivalenceQuestion& question, Basis basis,
                                           bool all_universes);

}  // namespace smcirc
