#pragma once

#include <string>
#include <vector>

namespace smcirc::cli {

/// Takes the options that only tune clingo's search out of the words, with their values, and returns their
/// names. As in clingo, a name may be cut short. `own` are the options of the command, which are left.
std::vector<std::string> take_tuning_options(std::vector<std::string>& words,
                                             const std::vector<std::string>& own);

}  // namespace smcirc::cli
