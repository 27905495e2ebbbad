#include "z3/sat.hpp"

#include <atomic>
#include <future>

#include "z3/context.hpp"

namespace smcirc {

class Z3Sat::Member {
 public:
  explicit Member(unsigned number) : context_(Z3Context::shared(number)), z3_(context_->get()) {
    // Z3's SAT core is best on most problems, and its SMT core, deciding without saved phases, on some.
    const bool smt = number % 2 == 1;
    solver_ = smt ? Z3_mk_simple_solver(z3_) : Z3_mk_solver_for_logic(z3_, Z3_mk_string_symbol(z3_, "QF_FD"));
    Z3_solver_inc_ref(z3_, solver_);
    context_->configure(solver_, [&](const Z3Context::Settings& settings) {
      settings.set("random_seed", number);
      if (!smt) return settings.set("phase", "basic_caching");
      settings.set("relevancy", 0U);
      if (number == 1) settings.set("phase_selection", 0U);
    });
  }

  ~Member() {
    drop_model();
    Z3_solver_dec_ref(z3_, solver_);
  }
  Member(const Member&) = delete;
  Member& operator=(const Member&) = delete;

  void add(std::span<const Literal> clause) {
    translate(clause);
    require(terms_.size() == 1 ? terms_[0]
                               : Z3_mk_or(z3_, static_cast<unsigned>(terms_.size()), terms_.data()));
    ++clause_count;
  }

  void add(const WeightedSum& sum) {
    translate(sum.literals);
    require(Z3_mk_pbge(z3_, static_cast<unsigned>(terms_.size()), terms_.data(),
                       std::vector(sum.weights).data(), sum.bound));
    ++sum_count;
  }

  Z3_lbool check(std::span<const Literal> assumptions, const std::function<bool()>& must_stop) {
    drop_model();
    translate(assumptions);
    return context_->check(solver_, terms_, must_stop);
  }

  bool value(SatVariable variable) {
    if (model_ == nullptr) {
      model_ = Z3_solver_get_model(z3_, solver_);
      context_->check_error();
      Z3_model_inc_ref(z3_, model_);
    }
    context_->term({variable, true});
    Z3_ast value = Z3_model_get_const_interp(z3_, model_, context_->declaration(variable));
    return value != nullptr && Z3_get_bool_value(z3_, value) == Z3_L_TRUE;
  }

  [[nodiscard]] std::string reason() const { return Z3_solver_get_reason_unknown(z3_, solver_); }

  std::size_t clause_count = 0;
  std::size_t sum_count = 0;

 private:
  void require(Z3_ast formula) {
    Z3_inc_ref(z3_, formula);
    Z3_solver_assert(z3_, solver_, formula);
    context_->check_error();
    Z3_dec_ref(z3_, formula);
  }

  void translate(std::span<const Literal> literals) {
    terms_.clear();
    for (const Literal literal : literals) terms_.push_back(context_->term(literal));
  }

  void drop_model() {
    if (model_ != nullptr) Z3_model_dec_ref(z3_, std::exchange(model_, nullptr));
  }

  std::shared_ptr<Z3Context> context_;
  Z3_context z3_;
  Z3_solver solver_ = nullptr;
  Z3_model model_ = nullptr;
  std::vector<Z3_ast> terms_;
};

Z3Sat::Z3Sat(unsigned threads, Run& run) : threads_(threads), run_(run) {
  members_.push_back(std::make_unique<Member>(0));
}

Z3Sat::~Z3Sat() = default;

void Z3Sat::add(std::span<const Literal> clause) {
  members_[0]->add(clause);
  if (threads_ > 1) clauses_.emplace_back(clause.begin(), clause.end());
}

void Z3Sat::add(const WeightedSum& sum) {
  members_[0]->add(sum);
  if (threads_ > 1) sums_.push_back(sum);
}

bool Z3Sat::value(SatVariable variable) { return winner_->value(variable); }

bool Z3Sat::solve(std::span<const Literal> assumptions) {
  if (threads_ > 1) return race(assumptions);
  winner_ = members_[0].get();
  const Z3_lbool answer = winner_->check(assumptions, [&] { return run_.must_stop(); });
  if (answer != Z3_L_UNDEF) return answer == Z3_L_TRUE;
  run_.check();
  throw Undecided("Z3 gave up: " + winner_->reason());
}

// Most checks take microseconds, so the others start only when the first has had a head start.
bool Z3Sat::race(std::span<const Literal> assumptions) {
  constexpr std::chrono::milliseconds head_start(30);
  std::atomic<Member*> first{nullptr};
  Z3_lbool answer = Z3_L_UNDEF;
  const std::function<bool()> must_stop = [&] { return first != nullptr || run_.must_stop(); };
  const auto compete = [&](Member* member) {
    while (member->clause_count < clauses_.size() && !must_stop())
      member->add(clauses_[member->clause_count]);
    while (member->sum_count < sums_.size() && !must_stop()) member->add(sums_[member->sum_count]);
    const Z3_lbool own = must_stop() ? Z3_L_UNDEF : member->check(assumptions, must_stop);
    Member* nobody = nullptr;
    if (own != Z3_L_UNDEF && first.compare_exchange_strong(nobody, member)) answer = own;
  };
  std::vector<std::future<void>> runners;
  runners.push_back(std::async(std::launch::async, compete, members_[0].get()));
  if (runners[0].wait_for(head_start) == std::future_status::timeout)
    for (unsigned number = 1; number < threads_ && !must_stop(); ++number) {
      if (members_.size() == number) members_.push_back(std::make_unique<Member>(number));
      runners.push_back(std::async(std::launch::async, compete, members_[number].get()));
    }
  for (std::future<void>& runner : runners) runner.get();
  winner_ = first;
  if (winner_ != nullptr) return answer == Z3_L_TRUE;
  run_.check();
  throw Undecided("Z3 gave up: " + members_[0]->reason());
}

}  // namespace smcirc
