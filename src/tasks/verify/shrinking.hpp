#pragma once

#include "language/logic/theory.hpp"
#include "tasks/verify/theories.hpp"

namespace smcirc {

/// Removes statements, subformulas and members of the universe for as long as `still_fails` holds of the
/// result, until nothing more can be removed.
Theories shrunk(Theories theories, FunctionRef<bool(const Theories&)> still_fails);

}  // namespace smcirc
