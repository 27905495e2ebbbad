// Recursion that an integer argument shows to end, such as a time that falls from the head to the body.
#pragma once

#include "equivalence/proof/program.hpp"

namespace smcirc {

struct Measure {
  std::string description;
  /// If this holds in a model, together with `bounds_on_integers`, then no atom of the component starts an
  /// infinite chain of positive dependencies through true bodies. The model is then stable where it is
  /// supported.
  Formula decreases;
};

/// The few that are worth a try.
std::vector<Measure> measures_for(const Program& program, const Predicates& component);

/// That one integer bounds the written ones and those in the inputs. There is one, since an input is finite.
Formulas bounds_on_integers(const Program& program, const Predicates& inputs);

}  // namespace smcirc
