// The properties by name: what `analyze` reports, and what a claim can assume.
#pragma once

#include <string>
#include <vector>

#include "language/analyze/classes.hpp"
#include "language/logic/run.hpp"

namespace smcirc {

struct Finding {
  std::optional<bool> value;  ///< None when the definition does not apply.
  Violation why;              ///< Unless the value is true.
};

struct NamedProperty {
  std::string name;
  Finding (*on_first_order)(const Theory&, const Run&);
  bool reported;  ///< By `analyze`. The others serve as hypotheses only.

  /// No property applies to a second-order theory.
  [[nodiscard]] Finding evaluate(const Theory& theory, const Run& run) const;
};

const std::vector<NamedProperty>& named_properties();

struct SplittingSets {
  std::vector<Predicates> sets;
  bool complete = true;
};

/// The least splitting set around each predicate, leaving out the whole signature. The list can be quadratic
/// in the program, so it stops at 200 sets.
SplittingSets splitting_sets(const Theory& theory, Run& run);

}  // namespace smcirc
