// The proof of strong equivalence.
#pragma once

#include <memory>

#include "equivalence/proof/proof.hpp"
#include "equivalence/strong_pair.hpp"

namespace smcirc {

/// If it is refuted, the sides really differ on some universe, which has all integers if they do arithmetic.
std::unique_ptr<Proof> proof_in_here_and_there(const StrongPair& pair, Run& run);

}  // namespace smcirc
