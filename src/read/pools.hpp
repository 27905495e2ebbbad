#pragma once

#include "logic/formula.hpp"
#include "logic/run.hpp"

namespace smcirc {

/// One formula for each way to pick from the pools. A pool under a quantifier, in a set element or in a
/// conditional literal multiplies only that part.
Formulas unpooled(Formula f, const Location& where, Run& run);

}  // namespace smcirc
