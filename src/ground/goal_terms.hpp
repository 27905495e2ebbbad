// A goal asks about the terms that the theory has. In `![X]:(p(X) -> p(f(X)))` it mentions p(f(a)), and its
// variable does not then take f(a) as well, which would never end.
#pragma once

#include "ground/ground_theory.hpp"
#include "logic/run.hpp"

namespace smcirc {

/// Holds of the `terms_of` the theory without its goal.
Predicate term_of_theory();

/// Guards with that predicate each variable of a goal in normal form that one of those predicates gives
/// values and that the goal builds on. Returns whether there is one.
bool keep_to_terms_of_theory(Formula& goal, const Predicates& open);

/// The universe, and the arguments of the atoms that can be true, with their subterms.
std::set<Symbol> terms_of(const Theory& theory, const GroundTheory& ground, const Run& run);

}  // namespace smcirc
