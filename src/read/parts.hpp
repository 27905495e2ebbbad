// clingo's `#program` parts, and its incremental mode.
#pragma once

#include "read/elaborate.hpp"

namespace smcirc {

/// Calls back with the statement once for each stage that grounds it, with `elaborator.step` set. Without the
/// incremental mode, that is once for a statement of the base part, and never for any other.
void for_each_stage(ParsedStatement statement, const Theory& theory, Elaborator& elaborator,
                    FunctionRef<void(ParsedStatement, Stage)> visit);

/// Reads `imin`, `imax` and `istop`, and declares `query(step)`. Says which parts nothing grounds.
void apply_incremental_mode(Theory& theory, const Syntax& syntax, Stage step, Elaborator& elaborator,
                            Run& run);

}  // namespace smcirc
