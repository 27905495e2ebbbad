// Recursion that an integer argument shows to end, such as a time that falls from the head to the body.
#pragma once

#include "tasks/equiv/conditions.hpp"
#include "tasks/equiv/steps/program.hpp"

namespace smcirc {

struct Measure {
  std::map<Predicate, std::size_t> levels;  ///< The argument of each predicate, from 0.
  bool falls = true;                        ///< From head to body. Otherwise it rises.
  /// If this holds in a model, together with `bounds_on_integers`, then no atom of the component starts an
  /// infinite chain of positive dependencies through true bodies. The model is then stable where it is
  /// supported.
  Formula decreases;
};

/// The few that are worth a try.
std::vector<Measure> measures_for(const Program& program, const Predicates& component,
                                  const Conditions& conditions);

/// That one integer bounds the written ones and those in the inputs, which must be finite.
Formulas bounds_on_integers(const Program& program, const Predicates& inputs);

}  // namespace smcirc
