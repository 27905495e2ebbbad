// Deciding a claim with a formula. Both throw `Undecided` once they have filled in what is known.
#pragma once

#include "smcirc/verify.hpp"
#include "tasks/verify/claim.hpp"

namespace smcirc {

void decide_within_bounds(const Claim& claim, const VerifyOptions& options, Run& run, VerifyResult& result);
void decide_on_example(const Claim& claim, const Input& example, Run& run, VerifyResult& result);

}  // namespace smcirc
