// One side as `solve` has it, with its models seen through the compared predicates and the costs.
#pragma once

#include "engine/ground/ground_theory.hpp"
#include "engine/search/search.hpp"

namespace smcirc {

/// By priority, highest first, without the sums that are 0.
using Costs = std::map<std::int64_t, std::int64_t, std::greater<>>;

class SolvedSide : Pinned {
 public:
  /// Grounds it. Throws `InputError`.
  SolvedSide(Theory theory, const Predicates& compared, Run& run, unsigned threads = 1);

  /// The atoms of the compared predicates that grounding has not ruled out.
  [[nodiscard]] const std::vector<std::pair<Symbol, Ref>>& atoms() const { return atoms_; }
  [[nodiscard]] Ref value_of(Symbol atom) const { return ground_.value_of(atom.name(), atom.arguments()); }
  [[nodiscard]] bool depends_on_universe() const;

  [[nodiscard]] Search& search() { return search_; }
  /// Of the last model.
  [[nodiscard]] Costs costs();
  /// That the same conditions of costs hold as in the last model.
  [[nodiscard]] Refs same_cost_conditions();
  /// That a model costs just that.
  [[nodiscard]] Ref costing(Costs costs);

 private:
  Theory theory_;
  GroundTheory ground_;
  Effort effort_;
  Search search_;
  std::vector<std::pair<Symbol, Ref>> atoms_;
};

}  // namespace smcirc
