#pragma once

#include "read/options.hpp"
#include "read/syntax.hpp"

namespace smcirc {

/// The theory that the parsed files and the options describe together.
Theory assemble(Syntax syntax, const Input& input, const ReadOptions& options, Run& run);

}  // namespace smcirc
