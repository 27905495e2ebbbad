// Z3 as a SAT solver.
#pragma once

#include <memory>

#include "engine/sat/sat_solver.hpp"

namespace smcirc {

/// Each number gives other settings, in a context of its own. The odd ones use Z3's SMT core, which is better
/// on some problems, and the others its SAT core.
std::unique_ptr<SatSolver> z3_solver(unsigned number);

}  // namespace smcirc
