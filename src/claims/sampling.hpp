// Looking for a counterexample to a claim among many small theories.
#pragma once

#include "claims/conjecture.hpp"
#include "smcirc/verify.hpp"

namespace smcirc {

void sample(const Claim& claim, const Conjecture& conjecture, const VerifyOptions& options, Run& run,
            VerifyResult& result);

}  // namespace smcirc
