#include "engine/z3/sat.hpp"

#include <climits>
#include <optional>

#include "engine/z3/context.hpp"

namespace smcirc {
namespace {

/// Z3 looks at its interrupt between steps whose length grows with the problem. From this many clauses on, a
/// check gets a thread that can be left behind. It is a bound on latency, and was not tuned for speed.
constexpr std::size_t clauses_for_own_thread = 100'000;

class Z3Solver final : public SatSolver {
 public:
  explicit Z3Solver(unsigned number) : context_(Z3Context::shared(number)) {
    context_->guarded([&] {
      const bool smt = number % 2 == 1;
      z3::context& z3 = context_->z3();
      state_ = std::make_shared<State>(State{
          smt ? z3::solver(z3, z3::solver::simple()) : z3::solver(z3, "QF_FD"), z3::expr_vector(z3), {}});
      z3::params settings = context_->settings(state_->solver);
      settings.set("random_seed", number);
      if (smt) settings.set("relevancy", 0U);
      if (number == 1) settings.set("phase_selection", 0U);
      if (!smt) settings.set("phase", z3.str_symbol("basic_caching"));
      state_->solver.set(settings);
    });
  }

  ~Z3Solver() override { context_->dispose(std::move(state_)); }

  void add(std::span<const Literal> clause) override {
    context_->guarded([&] {
      state_->solver.add(clause.size() == 1 ? context_->term(clause[0]) : z3::mk_or(translated(clause)));
    });
    ++clauses_;
  }

  void add(const WeightedSum& sum) override {
    context_->guarded(
        [&] { state_->solver.add(z3::pbge(translated(sum.literals), sum.weights.data(), sum.bound)); });
  }

  SatAnswer solve(std::span<const Literal> assumptions, const Budget& budget) override {
    z3::check_result answer = z3::unknown;
    context_->guarded([&] {
      state_->model.reset();
      if (std::exchange(conflicts_, budget.conflicts) != budget.conflicts)
        state_->solver.set("max_conflicts", budget.conflicts.value_or(UINT_MAX));
      const auto check = clauses_ < clauses_for_own_thread ? &Z3Context::check : &Z3Context::check_aside;
      answer = (*context_.*check)(state_->solver, translated(assumptions), budget.must_stop);
    });
    if (answer == z3::unknown) return SatAnswer::Stopped;
    return answer == z3::sat ? SatAnswer::Satisfiable : SatAnswer::Unsatisfiable;
  }

  bool value(SatVariable variable) override {
    bool is_true = false;
    context_->guarded([&] {
      if (!state_->model) state_->model = state_->solver.get_model();
      context_->term({variable, true});
      const z3::expr value = state_->model->get_const_interp(context_->declaration(variable));
      is_true = static_cast<Z3_ast>(value) != nullptr && value.bool_value() == Z3_L_TRUE;
    });
    return is_true;
  }

  Literals core() override {
    Literals literals;
    context_->guarded([&] {
      for (const z3::expr& term : state_->solver.unsat_core()) {
        const bool negated = term.is_not();
        literals.emplace_back(static_cast<SatVariable>((negated ? term.arg(0) : term).decl().name().to_int()),
                              !negated);
      }
    });
    return literals;
  }

  std::string reason() override {
    return "Z3 gave up: " + (is_usable() ? state_->solver.reason_unknown() : "it did not stop");
  }
  [[nodiscard]] bool is_usable() const override { return !context_->is_lost(); }

 private:
  struct State {
    z3::solver solver;
    z3::expr_vector terms;
    std::optional<z3::model> model;
  };

  const z3::expr_vector& translated(std::span<const Literal> literals) {
    state_->terms.resize(0);
    for (const Literal literal : literals) state_->terms.push_back(context_->term(literal));
    return state_->terms;
  }

  std::shared_ptr<Z3Context> context_;
  std::shared_ptr<State> state_;
  std::size_t clauses_ = 0;
  std::optional<std::uint32_t> conflicts_;
};

}  // namespace

std::unique_ptr<SatSolver> z3_solver(unsigned number) { return std::make_unique<Z3Solver>(number); }

}  // namespace smcirc
