// Satisfiability of clauses. Z3 sees only what propagation leaves open, and is not started if that is
// nothing.
#pragma once

#include <algorithm>
#include <memory>

#include "logic/hash.hpp"
#include "logic/run.hpp"
#include "search/clause_sink.hpp"
#include "search/propagator.hpp"
#include "smcirc/solve.hpp"
#include "z3/sat.hpp"

namespace smcirc {

/// What the parts of one search share.
struct SearchContext {
  Run& run;
  Statistics& statistics;
  bool plain = false;  ///< No shortcuts: Z3 answers every question.
  unsigned threads = 1;
};

class Solver final : public ClauseSink {
 public:
  /// The encoder of a solver that takes sums must live as long as the solver is used.
  explicit Solver(const SearchContext& context, bool takes_sums = false)
      : context_(context), takes_sums_(takes_sums) {}

  SatVariable new_variable() override { return clauses_.new_variable(); }
  void add(std::span<const Literal> clause) override { clauses_.add(clause); }
  [[nodiscard]] bool takes_sums() const override { return takes_sums_; }
  void add_sum(const WeightedSum& sum, const std::function<void()>& add_as_clauses) override;
  [[nodiscard]] bool is_forced(Literal literal) const override { return clauses_.is_true(literal); }

  [[nodiscard]] bool failed() const { return clauses_.failed(); }

  /// Whether propagation shows that the literal is false in every model.
  bool refutes(Literal literal);

  /// Literals to try first, in order, when an assignment is completed without search.
  void prefer(Literals literals) { preferred_ = std::move(literals); }

  /// Counts towards trying the literal early, after the preferred ones.
  void favour(Literal literal);

  /// Throws `Undecided`.
  bool solve(std::span<const Literal> assumptions);
  /// In the last model.
  [[nodiscard]] bool value(Literal literal) const {
    return (literal.variable() < model_.size() && model_[literal.variable()] != 0) == literal.positive();
  }

  /// Rules out that all the literals hold. The clause has only those that propagation does not get from the
  /// others.
  void exclude(std::span<const Literal> literals);

 private:
  /// Tries a shortcut less and less often while it fails.
  class Backoff {
   public:
    bool is_due() { return pause_ == 0 || pause_-- == 0; }
    bool record(bool success) {
      failures_ = success ? 0 : std::min(failures_ + 1, 64U);
      pause_ = failures_ / 4;
      return success;
    }

   private:
    unsigned failures_ = 0;
    unsigned pause_ = 0;
  };

  /// Z3, with what it has been given so far.
  struct LoadedZ3 {
    LoadedZ3(unsigned threads, Run& run) : sat(threads, run) {}

    Z3Sat sat;
    std::size_t clauses = 0;
    std::size_t units = 0;
    std::size_t sums = 0;
    std::vector<bool> has_variable;
    std::vector<bool> flipped;
    IdTable binary_ids;
    std::vector<std::pair<Literal, Literal>> binaries;
  };

  bool complete(bool like_last_model);
  bool complete_near_last_model();
  bool complete_without_search();
  bool ask_z3(std::span<const Literal> assumptions);
  void start_z3();
  void choose_signs();
  [[nodiscard]] Literal for_z3(Literal literal) const;
  void load_z3();
  void load_sum(const WeightedSum& sum);
  [[nodiscard]] bool sums_hold() const;
  void abandon_sums();
  bool replay_z3_model();
  void keep_model();

  SearchContext context_;
  bool takes_sums_;
  Propagator clauses_;
  std::vector<WeightedSum> sums_;  // Only Z3 propagates these.
  std::vector<std::function<void()>> sums_as_clauses_;
  Literals preferred_;
  Literals favoured_;
  std::vector<std::uint32_t> favours_;  // By literal.
  std::vector<std::uint8_t> model_;

  std::unique_ptr<LoadedZ3> z3_;

  Literals last_excluded_;
  Backoff near_;
  Backoff afresh_;
};

}  // namespace smcirc
