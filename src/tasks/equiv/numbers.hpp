// The names that a program means as numbers, and that the user is to give a value with `-c`.
#pragma once

#include "language/logic/run.hpp"
#include "language/logic/theory.hpp"

namespace smcirc {

struct NamesAsNumbers {
  Names certain;   ///< It computes with them, or compares them with what can only be a number.
  Names possible;  ///< It only compares them by order with what may be a number.
};

/// The arguments of the inputs may be anything.
NamesAsNumbers names_as_numbers(const Theory& side, const Predicates& inputs, Run& run);

}  // namespace smcirc
