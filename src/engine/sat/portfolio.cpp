#include "engine/sat/shortcuts.hpp"

#include <atomic>
#include <chrono>
#include <vector>

#include "language/logic/function_ref.hpp"
#include "language/logic/threads.hpp"

namespace smcirc {
namespace {

/// Most checks take microseconds, so the others start only when the first has had this long. It is about what
/// making a second Z3 context takes, so a race that was not needed at most doubles a check.
constexpr std::chrono::milliseconds head_start(30);

class Portfolio final : public SatSolver {
 public:
  Portfolio(unsigned members, SolverMaker make, std::size_t& races)
      : members_(members), make_(std::move(make)), races_(races) {}

  void add(std::span<const Literal> clause) override { clauses_.emplace_back(clause.begin(), clause.end()); }
  void add(const WeightedSum& sum) override { sums_.push_back(sum); }
  bool value(SatVariable variable) override { return winner_.load()->solver->value(variable); }
  Literals core() override { return winner_.load()->solver->core(); }
  std::string reason() override { return members_[0].solver->reason(); }

  SatAnswer solve(std::span<const Literal> assumptions, const Budget& budget) override {
    winner_ = nullptr;
    failed_ = false;
    const Budget own{[&] { return winner_ != nullptr || failed_ || budget.must_stop(); }, budget.conflicts};
    std::vector<std::future<void>> runners;
    const auto start = [&](unsigned number) {
      Member& member = members_[number];
      if (!member.solver || !member.solver->is_usable()) member = {make_(number)};
      runners.push_back(
          start_task([&] { stopping_all_on_failure([&] { compete(member, assumptions, own); }); }));
    };
    stopping_all_on_failure([&] {
      start(0);
      if (runners[0].wait_for(head_start) != std::future_status::timeout) return;
      for (unsigned number = 1; number < members_.size() && !own.must_stop(); ++number) start(number);
    });
    races_ += runners.size() > 1 ? 1U : 0U;
    for (std::future<void>& runner : runners) runner.get();
    return winner_ == nullptr ? SatAnswer::Stopped : winner_.load()->answer;
  }

 private:
  struct Member {
    std::unique_ptr<SatSolver> solver;
    std::size_t clauses = 0;  // How many it has been given.
    std::size_t sums = 0;
    SatAnswer answer = SatAnswer::Stopped;
  };

  void compete(Member& member, std::span<const Literal> assumptions, const Budget& budget) {
    while (member.clauses < clauses_.size() && !budget.must_stop())
      member.solver->add(clauses_[member.clauses++]);
    while (member.sums < sums_.size() && !budget.must_stop()) member.solver->add(sums_[member.sums++]);
    if (budget.must_stop()) return;  // It may lack clauses.
    member.answer = member.solver->solve(assumptions, budget);
    Member* nobody = nullptr;
    if (member.answer != SatAnswer::Stopped) winner_.compare_exchange_strong(nobody, &member);
  }

  void stopping_all_on_failure(FunctionRef<void()> work) {
    try {
      work();
    } catch (...) {
      failed_ = true;
      throw;
    }
  }

  std::vector<Member> members_;
  SolverMaker make_;
  std::size_t& races_;
  std::vector<Literals> clauses_;
  std::vector<WeightedSum> sums_;
  std::atomic<Member*> winner_{nullptr};
  std::atomic<bool> failed_{false};
};

}  // namespace

std::unique_ptr<SatSolver> portfolio(unsigned members, SolverMaker make, std::size_t& races) {
  return members == 1 ? make(0) : std::make_unique<Portfolio>(members, std::move(make), races);
}

}  // namespace smcirc
