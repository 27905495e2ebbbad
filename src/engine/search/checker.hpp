// The second solver of the loop: it holds u < p ∧ G(u), and is asked about each candidate under assumptions.
#pragma once

#include "engine/search/encoder.hpp"
#include "engine/search/quantifiers.hpp"
#include "engine/search/solver.hpp"
#include "engine/search/valuation.hpp"
#include "engine/semantics/minimality.hpp"

namespace smcirc {

class Checker {
 public:
  /// `is_settled` tells which literals hold in everything that `find` will be asked about.
  Checker(Graph& graph, SmallerModel smaller, const SearchContext& context,
          const std::function<bool(Ref)>& is_settled = {});

  /// Whether there is a counterexample to the candidate.
  bool find(const Valuation& candidate);
  [[nodiscard]] const SmallerModel& smaller() const { return smaller_; }
  /// The value at u of the i-th of `smaller().copies`.
  [[nodiscard]] bool value(std::size_t i) const { return solver_.value(copies_[i]); }
  /// The first `minimized` copies are of minimized atoms, and the others of varied ones.
  [[nodiscard]] Change change(const Valuation& candidate, std::size_t minimized) const;

 private:
  SmallerModel smaller_;
  Solver solver_;
  std::unique_ptr<Encoder> encoder_;  // Kept only for the instances of quantifiers.
  Quantifiers quantifiers_;
  Literals copies_;
  std::vector<std::pair<AtomId, Literal>> inputs_;
};

}  // namespace smcirc
