#pragma once

#include "language/logic/formula.hpp"

namespace smcirc {

/// `with_explicit_ranges(f)`, in which every term has exactly one value wherever it matters: each interval
/// is replaced by a variable V with the condition `V = low..high` on the nearest scope, and each piece of
/// arithmetic t that is not itself in such a condition gets the condition `t = t`, which says that it is
/// defined.
Formula normal_form(const Formula& f);

/// The second of those steps alone, for a universal closure.
Formula with_single_values(Formula closed);

}  // namespace smcirc
