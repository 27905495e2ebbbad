// Uniform, ordinary and external equivalence over one universe.
//
// The question is whether some input has a model of one side whose compared atoms are those of no model of
// the other. "Not a model of the other" is ¬F ∨ ∃u (u < p ∧ G(u)), so one search of the first side settles
// it. Only private atoms of the other side need a second loop.
#pragma once

#include "equivalence/guide.hpp"
#include "equivalence/strong.hpp"

namespace smcirc {

struct Interface {
  Predicates inputs;  ///< A context may hold any facts of these.
  Predicates compared;
  Statements assumptions;
};

BoundedAnswer compare_models(const Sides& sides, const Interface& interface, const std::set<Symbol>& universe,
                             const BoundedOptions& bounded, Run& run);

}  // namespace smcirc
