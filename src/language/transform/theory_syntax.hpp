#pragma once

#include "language/logic/theory.hpp"
#include "smcirc/syntax.hpp"

namespace smcirc {

/// What `theory_text` writes, with the structure of each statement.
TheorySyntax theory_syntax(const Theory& theory, bool as_formulas = false);

}  // namespace smcirc
