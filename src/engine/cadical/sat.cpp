#include "engine/cadical/sat.hpp"

#ifdef SMCIRC_HAS_CADICAL
#include <cadical.hpp>
#endif

#include <algorithm>
#include <climits>
#include <stdexcept>

#include "language/logic/location.hpp"
#include "smcirc/control.hpp"

namespace smcirc {

#ifdef SMCIRC_HAS_CADICAL

namespace {

class CadicalSolver final : public SatSolver, private CaDiCaL::Terminator {
 public:
  explicit CadicalSolver(unsigned number) {
    solver_.set("quiet", 1);
    solver_.set("phase", 0);
    solver_.set("lucky", 0);  // Those guesses are made at every call, and cost a quarter of a long listing.
    // Refinements bring eliminated variables back. The published problems took a tenth longer with it.
    solver_.set("elim", 0);
    solver_.set("seed", static_cast<int>(number));
    if (number > 0) solver_.configure(number % 2 == 1 ? "sat" : "unsat");

    solver_.connect_terminator(this);
  }

  void add(std::span<const Literal> clause) override {
    for (const Literal literal : clause) solver_.add(number_of(literal));
    solver_.add(0);
  }

  void add(const WeightedSum& /*sum*/) override { throw std::logic_error("CaDiCaL takes no sums"); }

  SatAnswer solve(std::span<const Literal> assumptions, const Budget& budget) override {
    constexpr int satisfiable = 10;
    constexpr int unsatisfiable = 20;
    assumptions_.assign(assumptions.begin(), assumptions.end());
    for (const Literal literal : assumptions) solver_.assume(number_of(literal));
    if (budget.conflicts)
      solver_.limit("conflicts", static_cast<int>(std::min<std::uint32_t>(*budget.conflicts, INT_MAX)));
    budget_ = &budget;
    const int answer = solver_.solve();
    if (answer == satisfiable) return SatAnswer::Satisfiable;
    return answer == unsatisfiable ? SatAnswer::Unsatisfiable : SatAnswer::Stopped;
  }

  bool value(SatVariable variable) override { return solver_.val(number_of({variable, true})) > 0; }

  Literals core() override {
    Literals failed;
    std::ranges::copy_if(assumptions_, std::back_inserter(failed),
                         [&](Literal literal) { return solver_.failed(number_of(literal)); });
    return failed;
  }

  std::string reason() override { return "CaDiCaL was stopped"; }

 private:
  bool terminate() override { return budget_->must_stop(); }

  /// CaDiCaL has tables for all numbers up to the greatest, and propagation leaves many variables out.
  int number_of(Literal literal) {
    if (numbers_.size() <= literal.variable()) numbers_.resize(literal.variable() + 1);
    int& number = numbers_[literal.variable()];
    if (number == 0) number = ++variables_;
    return literal.positive() ? number : -number;
  }

  CaDiCaL::Solver solver_;
  const Budget* budget_ = nullptr;
  Literals assumptions_;
  std::vector<int> numbers_;
  int variables_ = 0;
};

}  // namespace

bool has_cadical() { return true; }

std::unique_ptr<SatSolver> cadical_solver(unsigned number) { return std::make_unique<CadicalSolver>(number); }

#else

bool has_cadical() { return false; }

std::unique_ptr<SatSolver> cadical_solver(unsigned /*number*/) {
  fail({}, spelled("this smcirc was built without CaDiCaL; install libcadical-dev and build it again, or use "
                   "--backend "
                   "z3"));
}

#endif

}  // namespace smcirc
