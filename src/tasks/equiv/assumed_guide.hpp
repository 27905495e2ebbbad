// The guide that users mean when they give none.
#pragma once

#include "tasks/equiv/sides.hpp"

namespace smcirc {

/// The inputs are the predicates that no rule derives from others, and the names that are used as numbers.
/// The outputs are those that are shown; if nothing says which, all that both sides have. Where a side shows
/// terms, the one output is `shown_predicate()`, and the sides get rules for it.
Guide assume_guide(Sides& sides, Run& run);

}  // namespace smcirc
