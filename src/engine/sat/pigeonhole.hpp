// A counting argument that clause learning is exponentially bad at.
//
// Take disjoint clauses, and split their literals into groups of which at most one can be true. Each clause
// needs a group of its own. So with fewer groups than clauses there is no model, and with just as many every
// group has a true literal. Assignments and tours often say "at most one" where "exactly one" follows.
#pragma once

#include "engine/sat/propagator.hpp"

namespace smcirc {

/// The clauses that follow by that argument.
std::vector<Literals> pigeonhole_consequences(const Propagator& clauses);

}  // namespace smcirc
