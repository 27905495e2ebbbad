// The state that the steps of grounding share.
#pragma once

#include <deque>

#include "engine/ground/ground_theory.hpp"
#include "language/logic/run.hpp"

namespace smcirc {

constexpr std::string_view advice_on_sorts =
    "; a bounded sort keeps a variable to the terms that you list, as in '#domain time(T).'";

struct Workspace {
  explicit Workspace(Run& of) : run(of) {}

  Table& table(const Predicate& predicate) {
    return result.tables.try_emplace(predicate, predicate).first->second;
  }

  /// Counts towards the limit on the ground size.
  void charge(std::size_t amount) {
    size += amount;
    if (size + result.graph.size() > run.limits().ground_size)
      fail_limit(where,
                 "grounding this statement passes the size limit: the theory is too large, or its universe "
                 "is not finite" +
                     std::string(advice_on_sorts),
                 run.limits().ground_size, "--max-ground-size");
  }

  Run& run;
  GroundTheory result;
  std::deque<Table> bound_tables;  ///< Of the predicates that second-order formulas bind.
  Location where;                  ///< The statement in hand.
  std::size_t size = 0;
  Location warned_of_arithmetic;
  Arithmetic arithmetic = Arithmetic::Checked;
};

}  // namespace smcirc
