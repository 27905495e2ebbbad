// A call takes the values of its arguments as an atom would: `cherry(1..2)` stands for `cherry(1)` and
// `cherry(2)` in the nearest scope around the call, however often and deep the definition uses its parameter.
#pragma once

#include "language/logic/formula.hpp"

namespace smcirc {

/// `f` with the terms put in. What must join the nearest scope stays around it, until `hoist_arguments`.
Formula with_arguments(const Formula& f, const Substitution& arguments, FreshVariables& fresh);

/// The conditions that wait for a scope around `f`, which loses them. Their variables become free.
Formulas take_arguments(Formula& f);

/// For a whole statement, whose definitions are all put in.
void hoist_arguments(Formula& statement);

}  // namespace smcirc
