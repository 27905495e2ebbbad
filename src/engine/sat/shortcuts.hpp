// Shortcuts in front of a SAT solver. Each has a file.
#pragma once

#include <memory>

#include "engine/sat/propagator.hpp"
#include "engine/sat/sat_solver.hpp"

namespace smcirc {

/// The clauses that follow by the counting argument of pigeonhole.cpp.
std::vector<Literals> pigeonhole_consequences(const Propagator& clauses);

// Several solvers that race on each hard check. The first answer counts.

using SolverMaker = std::function<std::unique_ptr<SatSolver>(unsigned number)>;

/// Members are numbered from 0, and made when they are first needed. `races` counts the checks that more than
/// one of them worked on.
std::unique_ptr<SatSolver> portfolio(unsigned members, SolverMaker make, std::size_t& races);

}  // namespace smcirc
