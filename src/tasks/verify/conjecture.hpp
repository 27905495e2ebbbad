// What a search puts to the test: the conclusions of a claim file, or a function.
#pragma once

#include "smcirc/verify.hpp"
#include "tasks/verify/evaluation.hpp"

namespace smcirc {

class Conjecture : Pinned {
 public:
  virtual ~Conjecture() = default;

  /// None for theories that it does not speak of.
  virtual std::optional<Outcome> outcome_of(const Theories& theories, Run& run) const = 0;
  /// A function is called only with the theories that a search counts, and those have a statement.
  [[nodiscard]] virtual bool speaks_of_empty_theory() const { return true; }
  /// Tells whether that counterexample may be shrunk to other theories, if it fails of them.
  [[nodiscard]] virtual std::function<bool(const Theories&)> admitted_for(const Theories& /*found*/) const {
    return [](const Theories&) { return true; };
  }
  /// Tests the counterexample once more, and fills in the result, to which the search has given the text.
  virtual void confirm(const Theories& theories, Run& run, VerifyResult& result) const = 0;
};

/// Fills in the hypotheses, the conclusions and the status for these theories.
void judge(const Claim& claim, Theories theories, const VerifyOptions& options, Run& run,
           VerifyResult& result);

// These keep references to their arguments. `as_formulas` says how the family writes its theories.
std::unique_ptr<Conjecture> written_conjecture(const Claim& claim, const VerifyOptions& options);
std::unique_ptr<Conjecture> function_conjecture(const Claim& claim, const FunctionClaim& function,
                                                const VerifyOptions& options, bool as_formulas);

}  // namespace smcirc
