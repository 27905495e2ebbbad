// The proof of external, uniform and ordinary equivalence.
#pragma once

#include <memory>

#include "equivalence/proof/proof.hpp"
#include "equivalence/question.hpp"

namespace smcirc {

std::unique_ptr<Proof> proof_by_completion(const EquivalenceQuestion& question, Run& run);

}  // namespace smcirc
