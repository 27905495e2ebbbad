// What is read off the sides where no guide says it. Each part has a file.
#pragma once

#include "language/logic/run.hpp"
#include "language/logic/theory.hpp"
#include "tasks/equiv/sides.hpp"

namespace smcirc {

// Which predicates can hold of anything, as far as their names in the rules tell.
/// Any other predicate is empty in every model, whatever facts of the `given` ones are added.
Predicates derivable_predicates(const Theory& theory, Predicates given);

// The names that a program means as numbers, and that the user is to give a value with `-c`.

struct NamesAsNumbers {
  Names certain;   ///< It computes with them, or compares them with what can only be a number.
  Names possible;  ///< It only compares them by order with what may be a number.
};

/// The arguments of the inputs may be anything.
NamesAsNumbers names_as_numbers(const Theory& side, const Predicates& inputs, Run& run);

// The guide that users mean when they give none.
/// The inputs are the predicates that no rule derives from others, and the names that are used as numbers.
/// The outputs are those that are shown; if nothing says which, all that both sides have. Where a side shows
/// terms, the one output is `shown_predicate()`, and the sides get rules for it.
Guide assume_guide(Sides& sides, Run& run);

}  // namespace smcirc
