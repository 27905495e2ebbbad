// Satisfiability of clauses: the shortcuts of sat/, in front of a SAT solver that is not started until they
// fail.
//
// Every model is checked against all clauses and sums, whoever found it. That there is none is believed only
// from unit propagation, from the pigeonhole argument, or from a SAT solver that was given clauses alone.
#pragma once

#include <exception>
#include <optional>

#include "engine/sat/clause_sink.hpp"
#include "engine/sat/handover.hpp"
#include "engine/sat/probes.hpp"
#include "engine/search/context.hpp"

namespace smcirc {

/// A check has used the conflicts that `Solver::conflicts` allows. The solver is as good as before.
class OutOfConflicts : public std::exception {};

class Solver final : public ClauseSink {
 public:
  /// The encoder of a solver that takes sums must live as long as the solver is used.
  explicit Solver(const SearchContext& context, bool takes_sums = false)
      : context_(context),
        sums_(takes_sums && context.run.backend() != Backend::Cadical),
        probes_(clauses_, sums_, model_, context.run) {}

  SatVariable new_variable() override { return clauses_.new_variable(); }
  void add(std::span<const Literal> clause) override { clauses_.add(clause); }
  [[nodiscard]] bool takes_sums() const override { return sums_.allowed(); }
  void add_sum(const WeightedSum& sum, const std::function<void()>& add_as_clauses) override {
    sums_.add(sum, add_as_clauses);
  }
  [[nodiscard]] bool is_forced(Literal literal) const override { return clauses_.is_true(literal); }
  [[nodiscard]] bool failed() const { return clauses_.failed(); }
  /// Whether propagation shows that the literal is false in every model.
  bool refutes(Literal literal);
  /// For hints on which literals to try first.
  Probes& probes() { return probes_; }

  /// Throws `Undecided`.
  bool solve(std::span<const Literal> assumptions);
  /// After `solve` has said no: some of its assumptions that have no model together.
  Literals core(std::span<const Literal> assumptions);
  std::optional<std::uint32_t> conflicts;  ///< For each check.
                                           /// In the last model.
  [[nodiscard]] bool value(Literal literal) const { return model_.is_true(literal); }
  /// Rules out that all the literals hold. The clause has only those that propagation does not get from the
  /// others.
  void exclude(std::span<const Literal> literals);

 private:
  bool ask_sat_solver(std::span<const Literal> assumptions);
  [[nodiscard]] bool may_move_to_cadical() const;
  void choose_sat_solver();
  bool take_model(std::span<const Literal> assumptions);

  SearchContext context_;
  Propagator clauses_;
  NativeSums sums_;
  Assignment model_;
  Probes probes_;
  std::unique_ptr<Handover> handover_;
  bool is_hard_ = false;  // Z3 has had its turn.
  std::size_t checks_ = 0;
  std::optional<Literals> core_;  // Of the last check, if the SAT solver was asked.
};

}  // namespace smcirc
