// The order of the steps of the two proofs. Why each is sound is said in steps/.
#pragma once

#include <memory>

#include "tasks/equiv/proof/proof.hpp"
#include "tasks/equiv/question.hpp"

namespace smcirc {

/// Of external, uniform or ordinary equivalence.
std::unique_ptr<Proof> proof_by_completion(const EquivalenceQuestion& question, Run& run);

/// Of the strong equivalence of the question's pair. If it is refuted, the two really differ on some
/// universe. Without `contexts_may_build`, it is about the contexts that build no terms.
std::unique_ptr<Proof> proof_in_here_and_there(const EquivalenceQuestion& question, const StrongPair& pair,
                                               bool contexts_may_build, Run& run);

}  // namespace smcirc
