// The tuned check for circumscription. A counterexample is itself a model of F, so instead of discarding a
// candidate this shrinks it to a minimal model, which can be the next answer.
#pragma once

#include "engine/search/refuter.hpp"
#include "language/logic/components.hpp"

namespace smcirc {

class Shrinker {
 public:
  /// Asserts the instances for one-atom Y.
  Shrinker(Candidates& candidates, const GroundBlock& block);

  /// Makes the candidate minimal, level by level. False when it already was.
  bool shrink(Valuation& candidate);
  /// Asserts the instance of the second-order formula that the last `shrink` found.
  void refine();
  /// Excludes the models that have the fixed atoms of a minimal one and strictly more minimized atoms
  /// down to some level of priority.
  void exclude_supersets(const Valuation& minimal);

  /// Whether the formulas are just the minimized and fixed atoms, apart from those that never change.
  bool is_determined_by(std::span<const Ref> formulas);
  /// The true minimized atoms of the highest levels, and the fixed literals.
  [[nodiscard]] Refs essence(const Valuation& minimal, std::size_t levels = SIZE_MAX) const;
  [[nodiscard]] const Atoms& minimized() const { return minimized_; }
  [[nodiscard]] bool has_priorities() const { return levels_.size() > 1; }

 private:
  Candidates& candidates_;
  std::vector<Minimality> levels_;
  std::vector<std::unique_ptr<Checker>> checkers_;
  Atoms minimized_;
  Atoms fixed_;
  Adjacency rules_with_;
  Change change_;
  const Minimality* changed_level_ = nullptr;
};

}  // namespace smcirc
