#pragma once

#include "logic/run.hpp"
#include "logic/theory.hpp"

namespace smcirc {

/// Warns of unsafe variables, undefined predicates, names with two arities, and choices under FLP.
void warn_of_slips(const Theory& theory, Run& run);

}  // namespace smcirc
