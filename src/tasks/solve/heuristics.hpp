#pragma once

#include "language/logic/run.hpp"
#include "language/logic/theory.hpp"

namespace smcirc {

/// The value that `#heuristic` prefers for each atom, from the instances of `Theory::heuristics`. Only an
/// atom with a sign and a positive level is decided ahead of the others, so any other makes this fail: which
/// models clingo's `domRec` lists then depends on its search.
std::map<Symbol, bool> preferred_values(const std::vector<Symbols>& instances, const Theory& theory);

/// Says that the listing is an ordinary one.
void warn_of_no_preference(Run& run);

}  // namespace smcirc
