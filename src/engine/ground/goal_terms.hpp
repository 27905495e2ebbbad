// A goal has the instances that it would have as a constraint, unless it feeds itself without end. In
// `![X]:(p(X) -> p(f(X)))` it mentions p(f(a)), and its variable does not then take f(a) as well, which would
// never end: it keeps to the terms that the theory has.
#pragma once

#include "engine/ground/ground.hpp"
#include "language/logic/run.hpp"

namespace smcirc {

/// Holds of the `terms_for_endless_goal`.
Predicate term_of_theory();

/// Guards those variables of a goal in normal form with that predicate.
void keep_to_terms_of_theory(Formula& goal, const Names& endless);

/// The universe, and the arguments of the atoms that can be true without the goal, with their subterms. None
/// if the goal can do without that guard, as its instances soon end.
std::optional<std::set<Symbol>> terms_for_endless_goal(const Theory& theory, GroundOptions options,
                                                       const Run& run);

}  // namespace smcirc
