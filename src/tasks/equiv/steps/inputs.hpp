// Step: the inputs become predicates that no rule defines.
#pragma once

#include "tasks/equiv/steps/pair.hpp"

namespace smcirc {

/// Afterwards the inputs and the shared predicates are disjoint. The assumptions go on speaking of the added
/// facts, but of all the atoms of the `completed` inputs.
void separate_inputs(ProofPair& pair, const Predicates& completed);

}  // namespace smcirc
