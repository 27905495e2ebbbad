// Work that can be stopped whatever it does. On nonlinear arithmetic Z3 can compute for hours without looking
// at its interrupt, and only a process can be ended from outside.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "language/logic/function_ref.hpp"

namespace smcirc {

/// The result of `work`, run in a copy of this process. None when `must_stop` came first, or the copy died.
/// Throws `std::bad_alloc` when there is no room for a copy.
std::optional<std::string> run_isolated(FunctionRef<std::string()> work, FunctionRef<bool()> must_stop);

}  // namespace smcirc
