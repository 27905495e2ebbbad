// The ways to look for a counterexample. Each has a file.
#pragma once

#include "language/logic/theory.hpp"
#include "smcirc/verify.hpp"
#include "tasks/verify/claim.hpp"
#include "tasks/verify/conjecture.hpp"
#include "tasks/verify/theories.hpp"

namespace smcirc {

// Looking for a counterexample to a claim among many small theories.
void sample(const Claim& claim, const Conjecture& conjecture, const VerifyOptions& options, Run& run,
            VerifyResult& result);

/// Removes statements, subformulas and members of the universe for as long as `still_fails` holds of the
/// result, until nothing more can be removed.
Theories shrunk(Theories theories, FunctionRef<bool(const Theories&)> still_fails);

// Deciding a claim with a formula. Both throw `Undecided` once they have filled in what is known.
void decide_within_bounds(const Claim& claim, const VerifyOptions& options, Run& run, VerifyResult& result);
void decide_on_example(const Claim& claim, const Input& example, Run& run, VerifyResult& result);

}  // namespace smcirc
