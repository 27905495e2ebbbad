// Proof and search take turns, and the verdict says which of them established what.
#pragma once

#include "smcirc/equivalence.hpp"
#include "tasks/equiv/conditions.hpp"

namespace smcirc {

/// `check_equivalence`, under those conditions.
EquivalenceResult inquire(const Input& left, const Input& right, const EquivalenceOptions& options,
                          const Control& control, const Conditions& conditions);

}  // namespace smcirc
