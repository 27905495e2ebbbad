// The first steps of each proof, in their order: from a question to sentences.
#pragma once

#include "engine/prover/smt.hpp"
#include "tasks/equiv/question.hpp"
#include "tasks/equiv/steps/pair.hpp"
#include "tasks/equiv/steps/universe.hpp"

namespace smcirc {

/// None if a proof may take the input to be finite.
std::optional<std::string> why_not_finite(const EquivalenceQuestion& question);

SmtSetting setting_of(const EquivalenceQuestion& question);

/// The guide's assumptions and the sorts of its placeholders, as sentences.
Formulas assumptions_of(const EquivalenceQuestion& question);

/// The sides as programs with separate inputs and private predicates, and what is known of their universe.
struct ReadPair {
  /// Throws `FailedCondition`.
  ReadPair(const EquivalenceQuestion& question, Run& run);

  ProofPair pair;
  KnownUniverse universe;
  std::array<Theory, 2> theories;  ///< With placeholders. The rules point into their files.
};

}  // namespace smcirc
