#pragma once

#include <optional>

#include "language/logic/formula.hpp"

namespace smcirc {

/// The same formula under SM, with only the aggregates that clingo has. None for a set introduction or a
/// parity atom, which grounding spells out, and for an extremum that is compared with another aggregate.
std::optional<Formula> with_clingo_sets(Formula f);

}  // namespace smcirc
