// The command line, as plain data.
#pragma once

#include <variant>

#include "smcirc/options.hpp"

namespace smcirc::cli {

using options::Command;
using options::Format;

enum ExitStatus : int { Yes = 0, No = 1, BadInput = 2, Undecided = 3, InternalError = 4 };

struct Arguments : options::Request {
  std::vector<std::pair<bool, std::string>> sides;  ///< Whether it is given by -e, and its text or file.
  std::string claim;
  std::vector<Diagnostic> idle_options;
};

/// What to print and return instead of running a command, as for `--help`.
struct EarlyExit {
  std::string output;
  std::string error;
  ExitStatus status = Yes;
};

std::variant<Arguments, EarlyExit> parse_arguments(int argc, const char* const* argv);

}  // namespace smcirc::cli
