// Runs a command, and prints its answer.
#pragma once

#include "arguments.hpp"
#include "console.hpp"
#include "smcirc/views.hpp"

namespace smcirc::cli {

struct Printer {
  std::unique_ptr<views::View> view;
  std::mutex in_use;  ///< Held while printing, as another thread may end the answer as unknown.
  bool has_concluded = false;
};

ExitStatus run_command(const Arguments& arguments, const Control& control, Console& console,
                       Printer& printer);

}  // namespace smcirc::cli
