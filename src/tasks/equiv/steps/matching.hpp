// A guess at which private predicates of the two sides play the same part. Nothing's truth rests on it.
#pragma once

#include "language/logic/run.hpp"
#include "tasks/equiv/steps/pair.hpp"

namespace smcirc {

/// For some private predicates of the right side, one of the left with the same arity, each at most once.
std::map<Predicate, Name> matching(const ProofPair& pair, Run& run);

}  // namespace smcirc
