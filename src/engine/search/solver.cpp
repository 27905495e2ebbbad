#include "engine/search/solver.hpp"

#include <algorithm>
#include <stdexcept>

#include "engine/cadical/sat.hpp"
#include "engine/sat/shortcuts.hpp"
#include "engine/search/thresholds.hpp"
#include "engine/z3/sat.hpp"

namespace smcirc {

bool Solver::solve(std::span<const Literal> assumptions) {
  context_.run.check();
  core_.reset();
  if (clauses_.failed()) return false;
  if (context_.plain) return ask_sat_solver(assumptions);
  const std::size_t root = clauses_.trail().size();
  const bool consistent =
      std::ranges::all_of(assumptions, [&](Literal literal) { return clauses_.assume(literal); });
  const bool found = consistent && probes_.find_model();
  if (found) model_.copy(clauses_);
  clauses_.retract(root);
  return found || (consistent && ask_sat_solver(assumptions));
}

bool Solver::may_move_to_cadical() const {
  return context_.run.backend() == Backend::Auto && has_cadical() && !is_hard_ && sums_.size() == 0;
}

// With threads, the even members of the race are CaDiCaL, once it has a part.
void Solver::choose_sat_solver() {
  if (may_move_to_cadical() &&
      (checks_ >= thresholds().z3_checks || clauses_.size() >= thresholds().z3_literals)) {
    is_hard_ = true;
    handover_.reset();
  }
  if (handover_) return;
  if (is_hard_) sums_.turn_into_clauses();
  if (!context_.plain)
    for (const Literals& clause : pigeonhole_consequences(clauses_)) clauses_.add(clause);
  const SolverMaker make = [backend = context_.run.backend(), hard = is_hard_](unsigned number) {
    if (backend == Backend::Cadical) return cadical_solver(number);
    if (!hard) return z3_solver(number);
    return number % 2 == 0 ? cadical_solver(number / 2) : z3_solver(number / 2);
  };
  handover_ = std::make_unique<Handover>(portfolio(context_.threads, make, context_.effort.races),
                                         context_.plain ? Signs() : Signs(clauses_));
}

bool Solver::ask_sat_solver(std::span<const Literal> assumptions) {
  choose_sat_solver();
  if (clauses_.failed()) return false;
  handover_->catch_up(clauses_, sums_, context_.run);
  Literals open;
  for (const Literal literal : assumptions) {
    if (clauses_.is_true(!literal)) {
      core_ = {literal};
      return false;
    }
    if (!clauses_.is_true(literal)) open.push_back(literal);
  }

  ++context_.effort.solver_calls;
  ++checks_;
  context_.effort.cadical_calls += is_hard_ || context_.run.backend() == Backend::Cadical ? 1U : 0U;
  const bool on_trial = may_move_to_cadical();
  const SatAnswer answer =
      handover_->solve(std::move(open), {[&] { return context_.run.must_stop(); },
                                         on_trial ? std::optional(thresholds().z3_conflicts) : conflicts});
  if (answer == SatAnswer::Stopped) {
    context_.run.check();
    if (!on_trial && conflicts) throw OutOfConflicts();
    if (!on_trial) throw Undecided(handover_->reason());
    is_hard_ = true;
    handover_.reset();
    return ask_sat_solver(assumptions);
  }
  if (answer == SatAnswer::Satisfiable && take_model(assumptions)) return true;
  if (sums_.size() == 0) {
    if (answer == SatAnswer::Satisfiable)
      throw std::logic_error("the SAT solver gave a model that violates a clause");
    core_ = assumptions.empty() ? Literals() : handover_->core();
    return false;
  }
  handover_.reset();
  sums_.turn_into_clauses();
  return solve(assumptions);
}

// Propagation keeps no reasons, so where it has refuted the assumptions the SAT solver is asked after all.
Literals Solver::core(std::span<const Literal> assumptions) {
  while (!core_ && !clauses_.failed())  // Twice, if sums become clauses on the way.
    if (ask_sat_solver(assumptions))
      throw std::logic_error("the SAT solver satisfies what propagation refutes");
  return core_.value_or(Literals());
}

// This checks the solver's values, and spares asking for those that follow from the others.
bool Solver::take_model(std::span<const Literal> assumptions) {
  const std::size_t root = clauses_.trail().size();
  bool holds = true;
  for (SatVariable variable = 1; holds && variable < clauses_.variable_count(); ++variable)
    holds = !clauses_.is_open({variable, true}) || clauses_.assume(handover_->true_literal(variable));
  holds = holds && sums_.hold(clauses_) &&
          std::ranges::all_of(assumptions, [&](Literal literal) { return clauses_.is_true(literal); });
  if (holds) model_.copy(clauses_);
  clauses_.retract(root);
  return holds;
}

bool Solver::refutes(Literal literal) {
  const std::size_t root = clauses_.trail().size();
  const bool conflict = clauses_.failed() || !clauses_.assume(literal);
  clauses_.retract(root);
  return conflict;
}

void Solver::exclude(std::span<const Literal> literals) {
  const std::size_t root = clauses_.trail().size();
  Literals needed;
  for (const Literal literal : literals) {
    if (clauses_.is_true(literal)) continue;
    needed.push_back(literal);
    if (!context_.plain && !clauses_.assume(literal)) break;
  }
  clauses_.retract(root);
  probes_.note_excluded(needed);
  for (Literal& literal : needed) literal = !literal;
  clauses_.add(needed);
}

}  // namespace smcirc
