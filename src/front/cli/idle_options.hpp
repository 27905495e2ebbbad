// Options that are accepted and have no effect, given the command and the other options.
#pragma once

#include <string>
#include <vector>

#include "arguments.hpp"

namespace smcirc::cli {

/// A sentence for each.
std::vector<std::string> idle_options(const Arguments& arguments);

}  // namespace smcirc::cli
