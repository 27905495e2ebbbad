// The parts of the form for clingo that have files of their own.
#pragma once

#include <optional>

#include "language/logic/formula.hpp"
#include "language/logic/run.hpp"
#include "language/logic/theory.hpp"

namespace smcirc {

// clingo's integers have 32 bits, and wrap around without a word.
/// Throws `InputError` at a statement that writes or computes a larger integer. Warns when the theory is too
/// large to tell.
void check_integers(const Theory& theory, Run& run);

/// The same formula under SM, with only the aggregates that clingo has. None for a set introduction or a
/// parity atom, which grounding spells out, and for an extremum that is compared with another aggregate.
std::optional<Formula> with_clingo_sets(Formula f);

}  // namespace smcirc
