// Which predicates can hold of anything, as far as their names in the rules tell.
#pragma once

#include "language/logic/theory.hpp"

namespace smcirc {

/// Any other predicate is empty in every model, whatever facts of the `given` ones are added.
Predicates derivable_predicates(const Theory& theory, Predicates given);

}  // namespace smcirc
