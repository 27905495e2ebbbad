// clingo's `#program` parts, and its incremental mode.
#pragma once

#include "language/read/native/elaborate/elaborate.hpp"

namespace smcirc {

/// Calls back once for each stage that grounds the part, with `elaborator.step` set. That is once for the
/// base part and, without the incremental mode, never for any other.
void for_each_stage(Part part, const Theory& theory, Elaborator& elaborator, FunctionRef<void(Stage)> visit);

/// Reads `imin`, `imax` and `istop`, and declares `query(step)`. Says which parts nothing grounds.
void apply_incremental_mode(Theory& theory, const Syntax& syntax, Stage step, Elaborator& elaborator,
                            Run& run);

}  // namespace smcirc
