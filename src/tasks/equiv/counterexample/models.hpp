// Uniform, ordinary and external equivalence over one universe.
//
// The question is whether some input has a model of one side whose compared atoms are those of no model of
// the other. "Not a model of the other" is ¬F ∨ ∃u (u < p ∧ G(u)), so one search of the first side settles
// it. Only private atoms of the other side need a second loop.
#pragma once

#include "language/read/anthem/guide.hpp"
#include "tasks/equiv/counterexample/strong.hpp"
#include "tasks/equiv/question.hpp"

namespace smcirc {

/// With `only_of`, it looks only for a model of that side.
BoundedAnswer compare_models(const Sides& sides, const Interface& interface, const std::set<Symbol>& universe,
                             const BoundedOptions& bounded, Run& run,
                             std::optional<std::size_t> only_of = std::nullopt);

}  // namespace smcirc
