#pragma once

#include "language/read/native/syntax.hpp"
#include "language/read/options.hpp"

namespace smcirc {

/// The theory that the parsed files and the options describe together.
Theory assemble(Syntax syntax, const Input& input, const ReadOptions& options, Run& run);

}  // namespace smcirc
