// Step: a disjunction becomes a rule for each of its atoms.
#pragma once

#include "tasks/equiv/conditions.hpp"
#include "tasks/equiv/steps/program.hpp"

namespace smcirc {

/// With the same stable models. It shifts the disjunctions that have one of those predicates and no head
/// cycle.
Program shifted(const Program& program, const Predicates& predicates, const Conditions& conditions);

}  // namespace smcirc
