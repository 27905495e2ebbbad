#pragma once

#include <string>

namespace smcirc {

/// As in `1.1.0`.
std::string version();

}  // namespace smcirc
