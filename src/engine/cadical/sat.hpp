// CaDiCaL, which is optional. Only this folder includes it.
#pragma once

#include <memory>

#include "engine/sat/sat_solver.hpp"

namespace smcirc {

/// It takes no sums. Solvers with different numbers search differently. Throws `InputError` without CaDiCaL.
std::unique_ptr<SatSolver> cadical_solver(unsigned number);

}  // namespace smcirc
