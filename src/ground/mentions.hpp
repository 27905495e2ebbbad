// The atoms with built terms that the instances of a statement mention. An atom that needs no rule to be true
// is there for every tuple of the universe, and for these.
#pragma once

#include "ground/fixpoint.hpp"

namespace smcirc {

struct MentionRequest {
  const Predicates& targets;
  /// The targets, and whatever else may lack an atom only because nothing has mentioned it yet.
  const Predicates& pending;
  const Predicates& closed;
  Occurrences occurrences;
};

/// Adds a derivation for each such occurrence in a statement in normal form. They may read `firm` predicates.
void add_mentions(const Formula& statement, const MentionRequest& request,
                  std::vector<Derivation>& derivations, Run& run);

/// The atoms of a predicate, but for those that it would feed itself through `add_mentions`.
Name firm(Name predicate);

/// Gives each `firm` predicate that the tasks read its meaning. Returns the tables that this added, which
/// nothing needs once the tasks are done.
Predicates define_firm_predicates(std::vector<DerivationTask>& tasks, Workspace& workspace);

}  // namespace smcirc
