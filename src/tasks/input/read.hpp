// Bytes to theory, in either language.
#pragma once

#include "language/logic/run.hpp"
#include "language/logic/theory.hpp"
#include "language/read/options.hpp"

namespace smcirc {

/// Throws `InputError`. Checks the syntax and the options, but not whether the semantics applies.
Theory read_theory(const Input& input, Run& run, const ReadOptions& options = {});

}  // namespace smcirc
