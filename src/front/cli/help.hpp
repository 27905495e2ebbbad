// What the table of options says to people, and to their shells.
#pragma once

#include "smcirc/options.hpp"

namespace smcirc::cli {

/// With its default.
std::string help_for(const options::Option& option);
std::string list_of_forms();

/// What may stand for the last of the words, one on a line.
std::string completions(const std::vector<std::string>& words);

/// In the language of man(7).
std::string manual_page();

}  // namespace smcirc::cli
