// The two sides over one signature, ready for the proof by completion.
#pragma once

#include "equivalence/proof/program.hpp"
#include "equivalence/question.hpp"

namespace smcirc {

struct Comparands {
  /// Throws `FailedCondition`.
  Comparands(const EquivalenceQuestion& question, Run& run);

  /// A side that is a specification has no rules.
  std::array<Program, 2> programs;
  std::array<std::optional<Specification>, 2> specifications;
  Outline outline;
  Formulas
      assumptions;  ///< Sentences that hold in both directions: the guide's, and those about the universe.
  Names general_placeholders;
  std::optional<Formula> costs_differ;

  Predicates inputs;                 ///< No rule defines them, and both sides have the same.
  Predicates shared;                 ///< The outputs and the matched private predicates.
  std::array<Predicates, 2> own;     ///< The other private predicates. Their rules determine them.
  std::vector<std::string> matches;  ///< For the user.
  std::vector<FilePointer> files;    ///< Those that the rules point into.
};

}  // namespace smcirc
