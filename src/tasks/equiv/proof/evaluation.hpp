// Single questions to Z3, beside the proof.
#pragma once

#include "engine/prover/smt.hpp"

namespace smcirc {

/// Of sentences as in sentences.hpp.
bool is_soon_proved(Formulas premises, Formula conclusion, const SmtSetting& setting,
                    std::size_t most_attempts, Run& run);

/// Whether Z3 soon shows it true over all terms where just those atoms are, and the `defined` predicates obey
/// the definitions.
bool is_provably_true(const Formula& f, const std::set<Symbol>& atoms, const Formula& definitions,
                      const Predicates& defined, Run& run);

}  // namespace smcirc
