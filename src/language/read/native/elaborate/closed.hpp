#pragma once

#include "language/logic/run.hpp"
#include "language/logic/theory.hpp"

namespace smcirc {

/// Those that the user gave a role by name.
struct ListedPredicates {
  Predicates intensional;
  Predicates circumscribed;  ///< Minimized or varied.
};

/// Closes the predicates that the closed ones depend on, and moves their rules from the blocks to the
/// definitions. Fails unless those rules are stratified. A listed predicate is not closed in this way: a rule
/// that would derive a closed atom from it is a constraint.
void separate_definitions(Theory& theory, const ListedPredicates& listed, Run& run);

}  // namespace smcirc
