// Looking for a counterexample to a claim among many small theories.
#pragma once

#include "claims/theories.hpp"
#include "smcirc/verify.hpp"

namespace smcirc {

/// Fills in the hypotheses, the conclusions and the status for these theories.
void judge(const Claim& claim, Theories theories, const VerifyOptions& options, Run& run,
           VerifyResult& result);

void sample(const Claim& claim, const VerifyOptions& options, Run& run, VerifyResult& result);

}  // namespace smcirc
