// The commonest reason why a DEC file has no model: it releases a fluent that is assumed not released at 0.
#pragma once

#include "language/logic/run.hpp"
#include "language/logic/theory.hpp"

namespace smcirc {

/// For a theory without models: warns if it would have one without that assumption.
void warn_of_release_at_zero(const Theory& theory, Run& run);

}  // namespace smcirc
