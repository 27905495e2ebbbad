#pragma once

#include "printer.hpp"

namespace smcirc::cli {

/// Throws `InputError` and `WriteError`.
ExitStatus run_command(const Arguments& arguments, const Control& control, Console& console,
                       Printer& printer);

}  // namespace smcirc::cli
