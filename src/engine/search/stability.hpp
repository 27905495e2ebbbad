// The tuned check for SM, FLP and Alog.
//
// The instances for one-atom Y, the completion, are asserted up front. That settles every atom on no cycle.
// Each cyclic component is then checked alone: by a fixpoint where that is exact, and by a solver otherwise.
#pragma once

#include "engine/search/refuter.hpp"

namespace smcirc {

/// Asserts the completion. Null when that is all there is to do, because the block is tight.
std::unique_ptr<Refuter> stability_refuter(Candidates& candidates, Minimality condition);

}  // namespace smcirc
