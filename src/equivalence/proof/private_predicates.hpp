// Finding values for the private predicates of one side, given a model of the other.
//
// Each is either *matched* with a private predicate of the other side and takes its value, or is *determined*
// by its own rules. Any matching is sound, since a matched predicate is then treated as an output.
#pragma once

#include <array>
#include "equivalence/proof/program.hpp"

namespace smcirc {

/// Why the rules do not give the predicates of this component exactly one value, if they do not. They do when
/// each has a single head, and recursion is only through positive atoms.
std::optional<std::string> why_not_determined(const Program& program, const Component& component);

/// For some private predicates of the right side, a private predicate of the left. The two sets are disjoint.
std::map<Predicate, Name> matching(const std::array<Program, 2>& programs, std::array<Predicates, 2> privates,
                                   Run& run);

}  // namespace smcirc
