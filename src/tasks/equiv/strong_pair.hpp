// The sides as strong equivalence compares them.
#pragma once

#include "tasks/equiv/conditions.hpp"
#include "tasks/equiv/sides.hpp"

namespace smcirc {

/// Both sides as one block each, relative to the same intensional predicates.
struct StrongPair {
  /// Fails for blocks, and for a semantics that has no strong equivalence here.
  explicit StrongPair(const Sides& sides);

  std::array<Statements, 2> statements;
  Semantics semantics = Semantics::Sm;
  Predicates intensional;
  std::optional<Statement> costs_differ;
};

/// A pair whose strong equivalence implies the weaker kinds for the sides, if there is one.
std::optional<StrongPair> sufficient_pair(const Sides& sides, const Conditions& conditions);

}  // namespace smcirc
