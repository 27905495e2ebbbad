// Looking for a counterexample to a claim among many small theories.
#pragma once

#include "smcirc/verify.hpp"
#include "tasks/verify/conjecture.hpp"

namespace smcirc {

void sample(const Claim& claim, const Conjecture& conjecture, const VerifyOptions& options, Run& run,
            VerifyResult& result);

}  // namespace smcirc
