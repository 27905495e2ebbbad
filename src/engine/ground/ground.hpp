// From a theory to its ground theory.
//
// First the atoms that can be true are found, by a fixpoint that also decides closed and stratified parts.
// Then each statement that is still needed is instantiated, by joins on the atoms that guard its variables.
#pragma once

#include "engine/ground/ground_theory.hpp"
#include "language/logic/run.hpp"

namespace smcirc {

struct GroundOptions {
  /// Solve canonical circumscriptions as SM, inline hidden definitions, and substitute forced literals.
  bool shortcuts = true;
  Predicates kept;  ///< Never inlined, as the caller reads their atoms.
  /// Treat no atom as a fact unless it is closed, so that every statement has its instances.
  bool keep_facts = false;
  /// Every predicate that is not closed has exactly the atoms over the universe, none of them pruned or
  /// assumed. This is for equivalence, where a context can add any of them.
  bool all_open = false;
  Formulas also_possible;  ///< Ground atoms that must not be pruned.
  Arithmetic arithmetic = Arithmetic::Checked;
  bool is_trial = false;    ///< Open atoms do not wait for what may rest on them.
  bool whole_goal = false;  ///< Its variables take the terms that it builds, even without end.
};

/// The result points into the theory. Throws `InputError` on overflow and at a limit.
GroundTheory ground(const Theory& theory, const GroundOptions& options, Run& run);

}  // namespace smcirc
