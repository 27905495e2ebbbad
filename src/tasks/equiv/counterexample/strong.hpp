// Strong equivalence: F and G are strongly equivalent exactly when u ≤ p → (F*(u) ↔ G*(u)) is valid.
#pragma once

#include "engine/ground/ground_theory.hpp"
#include "tasks/equiv/counterexample/context.hpp"
#include "tasks/equiv/strong_pair.hpp"

namespace smcirc {

struct BoundedOptions {
  unsigned threads = 1;
  Arithmetic arithmetic = Arithmetic::Checked;
  /// If not empty, a predicate whose written arguments build no term is true only of these.
  std::set<Symbol> unbuilt;
  /// If set, the only atoms that a context may have.
  std::optional<std::set<Symbol>> candidates;
  /// If not empty, the terms of atoms. A context builds those that are outside the universe.
  std::set<Symbol> atoms_over;
};

struct BoundedAnswer {
  std::optional<Witness> witness;
  bool depends_on_universe = true;
  bool both_directions_fail = false;
  bool has_input = true;  ///< Some input meets the assumptions; with completed inputs, in some model.
};

/// Looks for the smallest pair (H, T) over the universe that satisfies just one side. Atoms outside the
/// universe are false, and an instance that concludes one is kept, so a range of integers cuts nothing off.
BoundedAnswer compare_strongly(const StrongPair& pair, const Sides& sides, const std::set<Symbol>& universe,
                               const BoundedOptions& bounded, Run& run);

}  // namespace smcirc
