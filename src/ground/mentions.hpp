// The atoms with built terms that the instances of a statement mention. An atom that needs no rule to be true
// is there for every tuple of the universe, and for these.
#pragma once

#include "ground/derivations.hpp"

namespace smcirc {

struct MentionRequest {
  const Predicates& targets;
  /// The targets, and whatever else may lack an atom only because nothing has mentioned it yet.
  const Predicates& pending;
  const Predicates& closed;
  Occurrences occurrences;
};

/// Adds derivations for each such occurrence in a statement in normal form. They still need `make_safe`.
void add_mentions(const Formula& statement, const MentionRequest& request,
                  std::vector<Derivation>& derivations, AuxiliaryPredicates& auxiliaries, Run& run);

}  // namespace smcirc
