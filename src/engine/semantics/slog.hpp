// Slog+ (Gelfond and Zhang, Definitions 4 and 5): a set reduct replaces each true set atom by a support W,
// such that the atom holds of every V between W and the candidate, each of its sets varying on its own.
//
// One choice of W must serve every u, so W is part of the candidate: new extensional atoms w ≤ p. The set
// atom C in a body becomes ¬¬C ∧ ⋀(w → a), which leaves an SM block, and that W is a support is a second
// check. W need not be minimal, as a smaller support only helps.
#pragma once

#include "engine/semantics/minimality.hpp"

namespace smcirc {

struct Support {
  Ref set_atom;
  /// For each of its sets: the atoms that can matter, each with its w.
  std::vector<std::vector<std::pair<AtomId, Ref>>> chosen;

  /// The set atom is true in the candidate and false at V. `v` gives V's value for the i-th pair of all
  /// `chosen`.
  Ref fails_at(Graph& graph, FunctionRef<Ref(std::size_t i, Ref a, Ref w)> v) const;
  /// That some V between W and the candidate shows that W is no support. Its `copies` follow `chosen`.
  SmallerModel counterexample(Graph& graph) const;
};

/// Blocks of which none is under Slog+ any more.
struct Conjunction {
  std::vector<const GroundBlock*> blocks;
  std::vector<Support> supports;  ///< Those that the blocks' own constraints do not settle.
  std::vector<std::shared_ptr<const GroundBlock>> rewritten;
};

/// With `shortcuts`, a set atom gets a W only where it is recursive, and either it is not convex or the
/// recursion meets a disjunction. Elsewhere Slog+ agrees with SM.
/// The blocks must outlive the result.
Conjunction conjunction_of(Graph& graph, std::span<const GroundBlock> blocks, bool shortcuts = true);

}  // namespace smcirc
