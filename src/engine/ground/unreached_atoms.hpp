#pragma once

#include "engine/ground/prepared.hpp"
#include "engine/ground/workspace.hpp"

namespace smcirc {

/// Warns where a variable ranges over the universe, and so misses an atom that one of those predicates has of
/// a built term: `![X]:mortal(X)` says nothing of `mortal(father(ann))` unless that term is a member.
/// Also notes where arithmetic in a premise gives one such an atom.
void warn_of_unreached_atoms(const Prepared& prepared, const Theory& theory, const Predicates& predicates,
                             Workspace& workspace);

}  // namespace smcirc
