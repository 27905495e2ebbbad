// Step: strong equivalence becomes entailments about two worlds.
#pragma once

#include "tasks/equiv/steps/pair.hpp"
#include "tasks/equiv/strong_pair.hpp"

namespace smcirc {

/// The sides are strongly equivalent if the entailments of each follow from the other and from u ≤ p.
struct InTwoWorlds {
  /// Throws `FailedCondition`.
  InTwoWorlds(const StrongPair& pair, const Conditions& conditions, Run& run);

  Formulas u_within_p;
  std::array<std::vector<Known>, 2> known;             ///< What each side says.
  std::array<std::vector<Entailment>, 2> entailments;  ///< What each says and the other does not.
  std::optional<Entailment> same_costs;                ///< It is to follow from either side.
  bool is_complete = true;                             ///< Nothing is missing from `known`.
};

}  // namespace smcirc
