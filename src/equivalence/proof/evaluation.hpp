// The truth of a sentence over all terms, in a finite interpretation.
#pragma once

#include "logic/formula.hpp"
#include "logic/run.hpp"

namespace smcirc {

/// Whether Z3 soon shows it true where just those atoms are, and the `defined` predicates obey the
/// definitions.
bool is_provably_true(const Formula& f, const std::set<Symbol>& atoms, const Formula& definitions,
                      const Predicates& defined, Run& run);

}  // namespace smcirc
