// Comparing what models cost.
#pragma once

#include "language/logic/theory.hpp"

namespace smcirc {

/// A sentence that holds where, at some priority, the two lists add up to different sums. None if both are
/// empty.
std::optional<Statement> costs_differ(const std::vector<Output>& left, const std::vector<Output>& right);

}  // namespace smcirc
