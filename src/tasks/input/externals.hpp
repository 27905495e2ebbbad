#pragma once

#include "language/logic/run.hpp"
#include "language/logic/theory.hpp"

namespace smcirc {

/// Replaces each `#external` by statements that give its atoms their values under the theory's semantics. An
/// incremental program keeps them for the grounder, and fails if that cannot do the same.
void state_externals(Theory& theory, Run& run);

}  // namespace smcirc
