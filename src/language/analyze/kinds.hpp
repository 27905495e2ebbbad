// Which arguments of predicates hold the same kind of thing, and which things the theory tells apart.
//
// Two places are of one kind if a variable, an equation or a set links them. Swapping two values at all
// places of a kind then maps each statement to itself, unless a statement names one of them there, orders
// such values, or computes with them.
#pragma once

#include <map>
#include <set>
#include <vector>

#include "language/logic/theory.hpp"

namespace smcirc {

struct KindOfThing {
  std::map<Predicate, std::vector<std::size_t>> places;  ///< Counted from 0.
  std::set<Symbol> named;
  /// Something could tell a thing from a copy of it that has all the same atoms: an equation, a count, a
  /// tuple that repeats a variable, a bound predicate, or a variable that ranges over the universe.
  bool is_counted = false;
};

/// The kinds that nothing orders or computes with, in the statements of blocks, the ranges and the goal. The
/// rules of closed predicates play no part, so a swap must be checked on their atoms.
std::vector<KindOfThing> unordered_kinds(const Theory& theory);

}  // namespace smcirc
