#pragma once

#include <string>

#include "language/logic/theory.hpp"

namespace smcirc {

/// A file that reads back as the same theory, whatever options it was read with.
/// With `as_formulas`, the statements of blocks are written with connectives even where they are rules.
std::string theory_text(const Theory& theory, bool as_formulas = false);
/// The same, with the line that the caller gives for each statement, in their order.
using LineFor = FunctionRef<std::string(const Formula& statement, bool as_formula)>;
std::string theory_text(const Theory& theory, bool as_formulas, LineFor line_for);

/// The `#show` lines and the weak constraints, which clingo reads too.
std::string outputs_text(const Theory& theory, bool always_show);

/// Gives a DEC theory names that the rule language can write: a small first letter, and no `$`.
void use_plain_names(Theory& theory);

/// Shows just what the theory showed, whatever predicates are added from now on.
void freeze_display(Theory& theory);

}  // namespace smcirc
