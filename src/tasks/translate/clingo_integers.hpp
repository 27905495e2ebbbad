// clingo's integers have 32 bits, and wrap around without a word.
#pragma once

#include "language/logic/run.hpp"
#include "language/logic/theory.hpp"

namespace smcirc {

/// Throws `InputError` at a statement that writes or computes a larger integer. Warns when the theory is too
/// large to tell.
void check_integers(const Theory& theory, Run& run);

}  // namespace smcirc
