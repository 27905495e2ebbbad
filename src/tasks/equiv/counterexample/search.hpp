// The search for a counterexample. Where it covers every case, it also shows that there is none.
#pragma once

#include "tasks/equiv/account.hpp"
#include "tasks/equiv/counterexample/few_facts.hpp"
#include "tasks/equiv/counterexample/models.hpp"

namespace smcirc {

/// The functions that search return true once the question is settled: there is a `counterexample`, or every
/// case over every universe is covered. They throw `Undecided` and `LimitError`, and can be called again to
/// go on.
class CounterexampleSearch {
 public:
  /// It lists in `sizes` the universes that it has searched to the end.
  CounterexampleSearch(const EquivalenceQuestion& question, unsigned threads, Run& run,
                       std::vector<std::size_t>& sizes);

  /// All inputs over ever larger universes, up to that many new constants.
  bool grow(std::size_t most_fresh, Run& run);
  [[nodiscard]] std::size_t next_fresh() const { return next_fresh_; }
  /// All inputs over the universe with that many new constants.
  bool search_size(std::size_t fresh, bool also_with_symbol, Run& run, bool even_if_empty = false);

  /// Inputs of few facts, up to that many trials in all.
  bool try_few_facts(std::size_t most_trials, const std::vector<std::int64_t>& hints, Run& run);
  [[nodiscard]] std::size_t trials() const { return trials_; }

  /// Solves both sides with nothing added, each over its own universe.
  bool solve_both(Run& run);
  /// Whether that has not been done, or found to be beyond the limits.
  [[nodiscard]] bool can_solve() const { return can_solve_; }
  [[nodiscard]] bool solved_alike() const { return solved_alike_; }
  /// Whether that can show a difference that the other searches hide, as they give both sides one universe.
  [[nodiscard]] bool universes_may_differ() const;

  [[nodiscard]] const std::optional<Counterexample>& counterexample() const { return counterexample_; }
  [[nodiscard]] bool both_directions_fail() const { return both_directions_fail_; }
  /// Whether its context builds a term that is not in the universe.
  [[nodiscard]] bool needs_built_term() const { return needs_built_term_; }
  /// Whether some universe had an input that meets the assumptions.
  [[nodiscard]] bool has_met_assumptions() const { return has_met_assumptions_; }
  /// Those of the universe with that many.
  [[nodiscard]] std::set<Symbol> new_constants(std::size_t count) const {
    return universes_.new_constants(count);
  }
  [[nodiscard]] bool has_variables() const { return universes_.has_variables(); }
  /// A difference turned up that could not be confirmed.
  [[nodiscard]] bool has_unconfirmed() const { return unconfirmed_; }
  [[nodiscard]] bool has_overflowed() const { return overflowed_; }

 private:
  using Values = std::map<Name, Symbol>;

  bool search_with_built_terms(const std::set<Symbol>& universe, Run& run);
  bool search_strongly(const StrongPair& pair, const std::set<Symbol>& universe, BoundedOptions bounded,
                       Run& run);
  bool search_placeholders(const std::set<Symbol>& universe, Values& values, const BoundedOptions& bounded,
                           Run& run);
  BoundedAnswer compare_on_inputs(std::set<Symbol> universe, const Sides& filled, const Values& values,
                                  const BoundedOptions& bounded, Run& run);
  BoundedAnswer compare_over_own_universes(const std::set<Symbol>& universe, const BoundedOptions& bounded,
                                           Run& run);
  [[nodiscard]] std::optional<std::size_t> only_side_asked() const;
  [[nodiscard]] bool covers_all_universes(const BoundedAnswer& answer, Basis basis) const;
  bool try_once(const Trial& trial, Run& run);
  bool settle(const BoundedAnswer& answer, Run& run);
  bool report(const BoundedAnswer& answer, Run& run);

  const EquivalenceQuestion& question_;
  unsigned threads_;
  std::vector<std::size_t>& sizes_;
  std::optional<Counterexample> counterexample_;
  Universes universes_;
  FewFacts few_facts_;
  std::size_t next_fresh_ = 0;
  std::size_t trials_ = 0;
  bool empty_input_is_done_ = false;
  bool can_solve_ = true;
  bool solved_alike_ = false;
  bool needs_built_term_ = false;
  bool both_directions_fail_ = false;
  bool has_met_assumptions_ = false;
  bool unconfirmed_ = false;
  bool overflowed_ = false;
};

}  // namespace smcirc
