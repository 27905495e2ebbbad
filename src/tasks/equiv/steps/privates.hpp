// Steps: the private predicates of the sides are told apart, and then some are taken to be the same.
#pragma once

#include "tasks/equiv/steps/pair.hpp"

namespace smcirc {

/// Finds each side's `own` predicates, and renames the right side's until they are not the left side's. Names
/// of private predicates mean nothing to the outputs.
void name_privates_apart(ProofPair& pair);

/// Gives each of those private predicates of the right side the name of its partner on the left, and makes it
/// shared. Any choice of partners is sound: sides that agree on more than the outputs agree on the outputs.
void share(ProofPair& pair, const std::map<Predicate, Name>& partners);

}  // namespace smcirc
