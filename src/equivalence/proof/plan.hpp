// The order of the steps of the two proofs. Why each is sound is said in steps/.
#pragma once

#include <memory>

#include "equivalence/proof/proof.hpp"
#include "equivalence/question.hpp"

namespace smcirc {

/// Of external, uniform or ordinary equivalence.
std::unique_ptr<Proof> proof_by_completion(const EquivalenceQuestion& question, Run& run);

/// Of the strong equivalence of the question's pair. If it is refuted, the two really differ on some
/// universe.
std::unique_ptr<Proof> proof_in_here_and_there(const EquivalenceQuestion& question, const StrongPair& pair,
                                               Run& run);

}  // namespace smcirc
