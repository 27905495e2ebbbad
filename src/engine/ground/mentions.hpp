// The atoms with built terms that the instances of a statement mention. An atom that needs no rule to be true
// is there for every tuple of the universe, and for these.
#pragma once

#include "engine/ground/derivations.hpp"

namespace smcirc {

struct MentionRequest {
  const Predicates& targets;
  /// An atom of these is *pending*: it may be missing only because nothing has mentioned it yet.
  const Predicates& open;
  const Predicates&
      derived;  ///< By the statement's block. They are pending where the statement concludes them.
  const Predicates& closed;
  Occurrences occurrences;
  const Predicates& dependent;  ///< The open ones, and those that are derived from them.
};

/// Adds derivations for each such occurrence in a statement in normal form. They still need `make_safe`.
void add_mentions(const Formula& statement, const MentionRequest& request,
                  std::vector<Derivation>& derivations, AuxiliaryPredicates& auxiliaries, Run& run);

}  // namespace smcirc
