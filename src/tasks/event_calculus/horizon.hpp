// Planning by a growing horizon.
#pragma once

#include "language/logic/function_ref.hpp"
#include "language/read/options.hpp"
#include "smcirc/solve.hpp"

namespace smcirc {

/// Tries the values of the horizon in rising order, and stops at the first with which `has_model` is true. It
/// gets the options that read the input with that value. Returns whether there was one.
bool try_horizons(const Horizon& horizon,
                  FunctionRef<bool(const ReadOptions&, std::int64_t value)> has_model);

}  // namespace smcirc
