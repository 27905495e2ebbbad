// Step: whether a proof may take the input to be finite.
#pragma once

#include "language/logic/theory.hpp"
#include "tasks/equiv/conditions.hpp"

namespace smcirc {

/// None if each finite part of an input that meets the assumptions lies in a finite part that meets them.
/// Otherwise finiteness could contradict them, for all inputs or for those that matter, and prove anything of
/// those. `general` are the placeholders that need not be integers.
std::optional<std::string> why_inputs_may_be_infinite(const Statements& assumptions, const Names& general,
                                                      const Conditions& conditions);

}  // namespace smcirc
