// Formulas up to the names of their variables and the order of their parts.
#pragma once

#include <string>
#include <vector>

#include "language/logic/formula.hpp"

namespace smcirc {

struct Canonical {
  /// Two formulas with the same text differ only in the names of variables, in the order, grouping and
  /// repetition of conjuncts, disjuncts, elements and bounds, and in which way round comparisons stand. No
  /// semantics here tells those apart. The converse may fail.
  std::string text;
  std::vector<Name> variables;  ///< Free and bound. Those at the same place correspond.
};

Canonical canonical(const Formula& f);
/// The same, with other labels for the predicates.
Canonical canonical(const Formula& f, FunctionRef<std::string(const Predicate&)> label);

}  // namespace smcirc
