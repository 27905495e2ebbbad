#pragma once

#include <string>

#include "language/logic/symbol.hpp"
#include "language/read/files.hpp"

namespace smcirc {

/// Ground atoms as a model prints them, separated by blanks, commas or dots, perhaps within braces. Names
/// begin with a capital only if `dec`. The option's text joins `files`.
Symbols read_atoms(const std::string& option, const std::string& text, bool dec,
                   std::vector<FilePointer>& files, Run& run);

}  // namespace smcirc
