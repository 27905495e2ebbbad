// clingo's `#edge`: the edges of a model form no cycle.
#pragma once

#include "language/logic/theory.hpp"

namespace smcirc {

/// Adds rules for that over new, hidden predicates. The blocks must have their roles already.
void require_acyclic(Theory& theory, const std::vector<Output>& edges);

}  // namespace smcirc
