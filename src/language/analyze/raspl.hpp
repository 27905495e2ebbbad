// The classes of the RASPL-1 paper.
#pragma once

#include "language/analyze/classes.hpp"

namespace smcirc {

/// Terms are constants and variables, and the only comparisons are `=` and `!=`. An interval of integers in a
/// fact counts as the constants that it lists.
Verdict why_not_function_free(const Statements& statements);
/// Rules of form (10) and the paper's abbreviations for them, over any terms.
Verdict why_not_raspl(const Statements& statements);

/// The next three are for RASPL-1 programs.
Verdict why_not_safe_program(const Statements& statements);
Verdict why_not_semi_positive(const Statements& statements);
Verdict why_not_strongly_regular(const Statements& statements);
Verdict why_not_regular(const Statements& statements);

/// For function-free formulas without choices and set atoms; by their prenex form.
Verdict why_not_safe_sentence(const Statements& statements);

/// RV(F), for a formula without quantifiers.
Names restricted_variables(const Formula& f);

}  // namespace smcirc
