// Warnings of atoms that lie outside the sorts of the native calculus, and so are false or idle. The reader
// of DEC files has its own.
#pragma once

#include "language/logic/run.hpp"
#include "language/logic/theory.hpp"

namespace smcirc {

/// Of the statements and the goal. Where `sorts_grow`, as with a horizon, only what no member can match.
void warn_of_undeclared(const Theory& theory, bool sorts_grow, Run& run);

std::string no_timepoint_text(Symbol time);
/// For an event at the last timepoint.
std::string no_step_text(Symbol time);

}  // namespace smcirc
