// What the hypotheses and conclusions of a claim say of its theories.
//
// Each side comes from the reference engine, by its own paper's definition. Only an example that is too large
// for that goes to the tuned engine, and never under Syrjänen's semantics or SCI, which that engine computes
// through the very reductions that the claims are about.
#pragma once

#include "language/logic/theory.hpp"
#include "tasks/verify/claim.hpp"
#include "tasks/verify/theories.hpp"
#include "tasks/verify/vocabulary.hpp"

namespace smcirc {

/// Throws `InputError` at the first name that means nothing where it stands.
void check_names(const Claim& claim);

/// Why the work met a theory outside the language of a semantics or a translation; empty if it did not.
std::string why_undefined(FunctionRef<void()> work);

/// A hash of how many models there are of each size.
std::uint64_t shape_of(const ModelSet& models);

struct Outcome {
  /// Why a semantics or a translation of a conclusion is undefined for the theory, if no other one fails.
  std::string inapplicable;
  bool holds = true;
  bool has_models = false;
  std::uint64_t shape = 0;  ///< A hash of how many models of each size every set of models had.
  std::vector<ConclusionResult> conclusions;  ///< Only if `detailed`.
};

class Evaluator {
 public:
  /// With `detailed`, it keeps the models of each side, and tests every hypothesis.
  Evaluator(const Claim& claim, Theories theories, bool detailed, Run& run);

  /// Stops at the first that fails, unless `detailed`.
  std::vector<HypothesisResult> hypotheses();
  Outcome conclusions();

 private:
  struct Judgement {
    bool holds = true;
    std::string reason;
    Location where;
    std::vector<ModelSet> sides;
    bool applies = true;  ///< If not, its negation fails too.
  };

  Judgement judged(const ClaimExpression& condition);
  Judgement of_property(const ClaimExpression& property);
  Theory theory(const ClaimExpression& e);
  Theory theory_under(const ClaimExpression& models);
  ModelSet models(const ClaimExpression& e);
  std::string nested_models(const ModelSet& all);
  std::string rule_level_failure(const ClaimExpression& test);

  const Claim& claim_;
  Theories theories_;
  bool detailed_;
  std::uint64_t shape_ = 0;
  Run& run_;
};

}  // namespace smcirc
