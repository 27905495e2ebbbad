// Running clingo and other solvers.
#pragma once

#include "support/support.hpp"

namespace smcirc::test {

/// With the text as its input, and with what it writes to standard error.
std::string output_of(const std::string& command, const std::string& text);
/// It also says that the test is skipped.
bool is_missing(const std::string& tool);
std::string in_text_order(const std::string& model);
/// Each model once; when the program optimizes, the optimal ones.
Models clingo_models(const std::string& text);

}  // namespace smcirc::test
