// Strong equivalence: F and G are strongly equivalent exactly when u ≤ p → (F*(u) ↔ G*(u)) is valid.
#pragma once

#include "equivalence/context.hpp"
#include "ground/ground_theory.hpp"

namespace smcirc {

/// Both sides as one block each, relative to the same intensional predicates.
struct StrongPair {
  /// Fails for blocks, and for a semantics that has no strong equivalence here.
  explicit StrongPair(const Sides& sides);

  std::array<Statements, 2> statements;
  Semantics semantics = Semantics::Sm;
  Predicates intensional;
};

struct BoundedOptions {
  unsigned threads = 1;
  Arithmetic arithmetic = Arithmetic::Checked;
  /// If not empty, a predicate whose written arguments build no term is true only of these.
  std::set<Symbol> unbuilt;
};

struct BoundedAnswer {
  std::optional<Witness> witness;
  bool depends_on_universe = true;
  bool both_directions_fail = false;
};

/// Looks for the smallest pair (H, T) over the universe that satisfies just one side. Atoms outside the
/// universe are false, and an instance that concludes one is kept, so a range of integers cuts nothing off.
BoundedAnswer compare_strongly(const StrongPair& pair, const Sides& sides, const std::set<Symbol>& universe,
                               const BoundedOptions& bounded, Run& run);

}  // namespace smcirc
