// What the hypotheses and conclusions of a claim say of one theory.
//
// Each side comes from the reference engine, by its own paper's definition. Only an example that is too large
// for that goes to the tuned engine, and never under Syrjänen's semantics or SCI, which that engine computes
// through the very reductions that the claims are about.
#pragma once

#include "claims/claim.hpp"
#include "logic/theory.hpp"

namespace smcirc {

/// Throws `InputError` at the first name that means nothing where it stands.
void check_names(const Claim& claim);

/// Stops at the first that fails, unless `all`.
std::vector<HypothesisResult> hypotheses_on(const Claim& claim, const Theory& theory, bool all, Run& run);

struct Outcome {
  std::string
      inapplicable;  ///< Why a semantics or a translation of the conclusion is undefined for the theory.
  bool holds = true;
  bool has_models = false;
  std::vector<ConclusionResult> conclusions;  ///< Only if `detailed`.
};

Outcome conclusions_on(const Claim& claim, const Theory& theory, bool detailed, Run& run);

}  // namespace smcirc
