// Small inputs, for sides whose grounding over all the inputs of a universe is too large, and for terms that
// small universes lack. The facts are instances of the atoms that the sides write, so that their joins find
// matches.
#pragma once

#include <random>

#include "tasks/equiv/counterexample/universes.hpp"
#include "tasks/equiv/question.hpp"

namespace smcirc {

/// What one search may use.
struct Trial {
  std::map<Name, Symbol> values;  ///< Of the placeholders.
  Symbols terms;                  ///< For the variables.
  std::size_t most_facts = 0;
};

class FewFacts {
 public:
  /// The first trials leave nothing to chance, if they can help it.
  static constexpr std::size_t systematic_trials = 5;

  FewFacts(const EquivalenceQuestion& question, const Universes& universes)
      : question_(question), universes_(universes) {}

  /// The first has no facts. Later ones have more and more, and take up the hinted integers.
  Trial trial(std::size_t number, const std::vector<std::int64_t>& hints);
  /// The atoms that an input may have. The sides and the other statements have the trial's values.
  std::set<Symbol> candidates(const Trial& trial, const Sides& sides, const Statements& others, Run& run);

 private:
  std::size_t below(std::size_t bound) { return random_() % bound; }
  void add_some(const std::set<Symbol>& from, std::size_t count, std::set<Symbol>& to);
  void add_instance(const Formula& pattern, const Substitution& values, std::set<Symbol>& atoms);
  void pick_from_intervals(Term& term);

  const EquivalenceQuestion& question_;
  const Universes& universes_;
  std::mt19937 random_{1};  // Fixed, so that runs repeat.
};

}  // namespace smcirc
