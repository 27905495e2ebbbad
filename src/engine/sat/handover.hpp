// A SAT solver, with a record of what it has been given. It gets only what propagation leaves open.
//
// Invariant: after `catch_up`, the solver's clauses together with the propagator's forced literals are
// equivalent to all clauses and sums. A clause is left out only when a forced literal satisfies it or the
// solver has it already, and a literal only when it is forced false. A variable that is forced later follows
// as a unit.
#pragma once

#include <memory>
#include <vector>

#include "engine/sat/sat_solver.hpp"
#include "engine/sat/signs.hpp"
#include "engine/sat/sums.hpp"
#include "language/logic/hash.hpp"
#include "language/logic/run.hpp"

namespace smcirc {

class Handover {
 public:
  Handover(std::unique_ptr<SatSolver> solver, Signs signs)
      : solver_(std::move(solver)), signs_(std::move(signs)) {}

  /// Nothing may be assumed in the propagator.
  void catch_up(const Propagator& clauses, const NativeSums& sums, Run& run);
  /// The assumptions are open in the propagator.
  SatAnswer solve(Literals assumptions, const Budget& budget);
  /// The variable or its complement, whichever is true in the solver's model.
  Literal true_literal(SatVariable variable);
  Literals core();
  std::string reason() { return solver_->reason(); }

 private:
  Literal handed(Literal literal);
  void add_sum(const WeightedSum& sum, const Propagator& clauses);
  bool is_repeated(std::pair<Literal, Literal> binary);

  std::unique_ptr<SatSolver> solver_;
  Signs signs_;
  std::size_t clauses_ = 0;
  std::size_t units_ = 0;
  std::size_t sums_ = 0;
  std::vector<bool> has_variable_;
  IdTable binary_ids_;
  std::vector<std::pair<Literal, Literal>> binaries_;
};

}  // namespace smcirc
