// What some closed predicates hold of, found without grounding the rest of the theory.
#pragma once

#include "language/logic/theory.hpp"

namespace smcirc {

/// Those of the definitions that the predicates depend on, over the universe of the whole theory.
Theory closed_part(const Theory& theory, const Predicates& wanted);

}  // namespace smcirc
