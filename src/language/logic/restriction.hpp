// What each variable ranges over.
//
// A variable is restricted when only finitely many of its values can make an instance matter: an atom or an
// equation guards it. It then ranges over all terms, those that rules build included. Any other variable
// ranges over the universe. On rules this is clingo's safety; on formulas it extends RV of the RASPL-1 paper.
#pragma once

#include <vector>

#include "language/logic/formula.hpp"

namespace smcirc {

/// The predicate that holds of the members of the universe.
Predicate universe_predicate();

/// Whether the value of `term` determines its variables, given those in `bound`.
bool is_matchable(const Term& term, const Names& bound);

/// Whether an aggregate is false on the empty set, whatever its variables are.
bool needs_member(const Formula& aggregate);

/// Adds to `bound` the variables that are restricted wherever `f` is not false.
void add_restricted(const Formula& f, Names& bound);

/// The universal closure of `f` with its variables renamed apart, and each that is not restricted guarded by
/// `universe_predicate()`. Those are added to `unsafe`.
Formula with_explicit_ranges(const Formula& f, std::vector<Name>* unsafe = nullptr);

}  // namespace smcirc
