// What the papers' propositions say of answer sets, checked on an instance by their own words.
#pragma once

#include "reference/reference.hpp"

namespace smcirc::reference {

/// An atom of the model that no rule supports, in the sense of Proposition 1 of the Alog paper. If
/// `repaired`, a head `S ⊆ p` supports every atom of p.
std::optional<Symbol> unsupported_atom(const Instance& instance, const Interpretation& model, bool repaired);

struct SplittingFailure {
  Symbols splitting_set;
  Symbols atoms;
};

/// Proposition 3 of the Alog paper, for the least splitting set around each atom.
std::optional<SplittingFailure> splitting_failure(Reference& program);

/// The pairs (H, T) that satisfy the first block in here-and-there logic.
void for_each_ht_model(Reference& theory, Run& run,
                       FunctionRef<void(const Interpretation& here, const Interpretation& there)> visit);

}  // namespace smcirc::reference
