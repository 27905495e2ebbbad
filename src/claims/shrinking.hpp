#pragma once

#include "logic/theory.hpp"

namespace smcirc {

/// Removes statements, subformulas and members of the universe for as long as `still_fails` holds of the
/// result, until nothing more can be removed.
Theory shrunk(Theory theory, FunctionRef<bool(const Theory&)> still_fails);

}  // namespace smcirc
