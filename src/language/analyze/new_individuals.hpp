#pragma once

#include "language/logic/theory.hpp"

namespace smcirc {

/// Whether some variable, of the goal too, could take a new member of the universe. It errs towards yes.
/// The theory still has its `#external` declarations.
bool new_individuals_can_matter(const Theory& theory);

}  // namespace smcirc
