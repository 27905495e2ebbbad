// The search for a counterexample. Where it covers every case, it also shows that there is none.
#pragma once

#include <functional>

#include "equivalence/counterexample/few_facts.hpp"
#include "equivalence/counterexample/models.hpp"

namespace smcirc {

/// The functions that search return true once the question is settled, and have then written the verdict into
/// the result. They throw `Undecided` and `LimitError`, and can be called again to go on.
class CounterexampleSearch {
 public:
  /// A difference is reported only if `is_real` agrees.
  CounterexampleSearch(const EquivalenceQuestion& question, unsigned threads, std::function<bool()> is_real,
                       Run& run, EquivalenceResult& result);

  /// All inputs over ever larger universes, up to that many new constants.
  bool grow(std::size_t most_fresh, Run& run);
  [[nodiscard]] std::size_t next_fresh() const { return next_fresh_; }
  /// All inputs over the universe with that many new constants.
  bool search_size(std::size_t fresh, bool also_with_symbol, Run& run, bool even_if_empty = false);

  /// Inputs of few facts, up to that many trials in all.
  bool try_few_facts(std::size_t most_trials, const std::vector<std::int64_t>& hints, Run& run);
  [[nodiscard]] std::size_t trials() const { return trials_; }

  [[nodiscard]] bool has_variables() const { return universes_.has_variables(); }
  /// A difference turned up that could not be confirmed.
  [[nodiscard]] bool has_unconfirmed() const { return unconfirmed_; }
  [[nodiscard]] bool has_overflowed() const { return overflowed_; }

 private:
  using Values = std::map<Name, Symbol>;

  bool search_with_built_terms(const std::set<Symbol>& universe, Run& run);
  bool search_placeholders(const std::set<Symbol>& universe, Values& values, const BoundedOptions& bounded,
                           Run& run);
  BoundedAnswer compare_on_inputs(std::set<Symbol> universe, const Sides& filled, const Values& values,
                                  const BoundedOptions& bounded, Run& run);
  BoundedAnswer compare_over_own_universes(const std::set<Symbol>& universe, const BoundedOptions& bounded,
                                           Run& run);
  bool try_once(const Trial& trial, Run& run);
  bool settle(const BoundedAnswer& answer, Run& run);
  bool report(const BoundedAnswer& answer, Run& run);

  const EquivalenceQuestion& question_;
  unsigned threads_;
  std::function<bool()> is_real_;
  EquivalenceResult& result_;
  Universes universes_;
  FewFacts few_facts_;
  std::size_t next_fresh_ = 0;
  std::size_t trials_ = 0;
  bool empty_input_is_done_ = false;
  bool unconfirmed_ = false;
  bool overflowed_ = false;
};

}  // namespace smcirc
