// The value of a formula whose variables range over all terms.
#pragma once

#include "engine/prover/smt.hpp"

namespace smcirc {

/// Whether Z3 soon shows it true over all terms where just those atoms are, and the `defined` predicates obey
/// the definitions.
bool is_provably_true(const Formula& f, const std::set<Symbol>& atoms, const Formula& definitions,
                      const Predicates& defined, Run& run);

}  // namespace smcirc
