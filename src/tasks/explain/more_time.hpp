// Whether an event calculus theory without models would have one with a longer horizon.
#pragma once

#include <string>

#include "language/read/options.hpp"
#include "smcirc/input.hpp"

namespace smcirc {

/// A sentence that names such a horizon, for which a model has been found. It is empty if a brief search
/// finds none. The theory is what the input was read as.
std::string want_of_time(const Input& input, const ReadOptions& reading, const Theory& theory, Run& run);

}  // namespace smcirc
