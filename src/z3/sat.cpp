#include "z3/sat.hpp"

#include <atomic>
#include <future>
#include <optional>

#include "logic/threads.hpp"
#include "z3/context.hpp"

namespace smcirc {

class Z3Sat::Member {
 public:
  explicit Member(unsigned number) : context_(Z3Context::shared(number)) {
    context_->guarded([&] {
      // Z3's SAT core is best on most problems, and its SMT core, deciding without saved phases, on some.
      const bool smt = number % 2 == 1;
      z3::context& z3 = context_->z3();
      state_ = std::make_shared<State>(State{
          smt ? z3::solver(z3, z3::solver::simple()) : z3::solver(z3, "QF_FD"), z3::expr_vector(z3), {}});
      z3::params settings = context_->settings();
      settings.set("random_seed", number);
      if (smt) settings.set("relevancy", 0U);
      if (number == 1) settings.set("phase_selection", 0U);
      if (!smt) settings.set("phase", z3.str_symbol("basic_caching"));
      state_->solver.set(settings);
    });
  }

  ~Member() { context_->dispose(std::move(state_)); }
  Member(const Member&) = delete;
  Member& operator=(const Member&) = delete;

  void add(std::span<const Literal> clause) {
    context_->guarded([&] {
      state_->solver.add(clause.size() == 1 ? context_->term(clause[0]) : z3::mk_or(translated(clause)));
    });
    ++clause_count;
  }

  void add(const WeightedSum& sum) {
    context_->guarded(
        [&] { state_->solver.add(z3::pbge(translated(sum.literals), sum.weights.data(), sum.bound)); });
    ++sum_count;
  }

  z3::check_result check(std::span<const Literal> assumptions, const Z3Context::MustStop& must_stop) {
    // Z3 looks at its interrupt between steps whose length grows with the problem. Below this size a thread
    // for each check would cost more than such a step does.
    constexpr std::size_t large = 100'000;
    z3::check_result answer = z3::unknown;
    context_->guarded([&] {
      state_->model.reset();
      answer = clause_count < large
                   ? context_->check(state_->solver, translated(assumptions), must_stop)
                   : context_->check_aside(state_->solver, translated(assumptions), must_stop);
    });
    return answer;
  }

  bool value(SatVariable variable) {
    bool is_true = false;
    context_->guarded([&] {
      if (!state_->model) state_->model = state_->solver.get_model();
      context_->term({variable, true});
      const z3::expr value = state_->model->get_const_interp(context_->declaration(variable));
      is_true = static_cast<Z3_ast>(value) != nullptr && value.bool_value() == Z3_L_TRUE;
    });
    return is_true;
  }

  [[nodiscard]] bool is_lost() const { return context_->is_lost(); }
  [[nodiscard]] std::string reason() const {
    return is_lost() ? "it did not stop" : state_->solver.reason_unknown();
  }

  std::size_t clause_count = 0;
  std::size_t sum_count = 0;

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
};

Z3Sat::Z3Sat(unsigned threads, Run& run) : threads_(threads), run_(run) {
  members_.push_back(std::make_unique<Member>(0));
}

Z3Sat::~Z3Sat() = default;

void Z3Sat::add(std::span<const Literal> clause) {
  if (threads_ > 1)
    clauses_.emplace_back(clause.begin(), clause.end());
  else
    members_[0]->add(clause);
}

void Z3Sat::add(const WeightedSum& sum) { threads_ > 1 ? sums_.push_back(sum) : members_[0]->add(sum); }

bool Z3Sat::value(SatVariable variable) { return winner_->value(variable); }

bool Z3Sat::solve(std::span<const Literal> assumptions) {
  if (threads_ > 1) return race(assumptions);
  winner_ = members_[0].get();
  const z3::check_result answer = winner_->check(assumptions, [&] { return run_.must_stop(); });
  if (answer != z3::unknown) return answer == z3::sat;
  run_.check();
  throw Undecided("Z3 gave up: " + winner_->reason());
}

// Most checks take microseconds, so the others start only when the first has had a head start.
bool Z3Sat::race(std::span<const Literal> assumptions) {
  constexpr std::chrono::milliseconds head_start(30);
  std::atomic<Member*> first{nullptr};
  std::atomic<bool> failed{false};
  z3::check_result answer = z3::unknown;
  const Z3Context::MustStop must_stop = [&] { return first != nullptr || failed || run_.must_stop(); };
  const auto compete = [&](Member* member) {
    while (member->clause_count < clauses_.size() && !must_stop())
      member->add(clauses_[member->clause_count]);
    while (member->sum_count < sums_.size() && !must_stop()) member->add(sums_[member->sum_count]);
    const z3::check_result own = must_stop() ? z3::unknown : member->check(assumptions, must_stop);
    Member* nobody = nullptr;
    if (own != z3::unknown && first.compare_exchange_strong(nobody, member)) answer = own;
  };
  const auto or_stop_all = [&](FunctionRef<void()> work) {
    try {
      work();
    } catch (...) {
      failed = true;
      throw;
    }
  };
  std::vector<std::future<void>> runners;
  const auto start = [&](unsigned number) {
    if (members_.size() == number) members_.emplace_back();
    if (!members_[number] || members_[number]->is_lost()) members_[number] = std::make_unique<Member>(number);
    runners.push_back(
        start_task([&, member = members_[number].get()] { or_stop_all([&] { compete(member); }); }));
  };
  or_stop_all([&] {
    start(0);
    if (runners[0].wait_for(head_start) != std::future_status::timeout) return;
    for (unsigned number = 1; number < threads_ && !must_stop(); ++number) start(number);
  });
  races += runners.size() > 1 ? 1U : 0U;
  for (std::future<void>& runner : runners) runner.get();
  winner_ = first;
  if (winner_ != nullptr) return answer == z3::sat;
  run_.check();
  throw Undecided("Z3 gave up: " + members_[0]->reason());
}

}  // namespace smcirc
