// The words of a verdict: what was established, and what it covers.
#pragma once

#include "tasks/equiv/account.hpp"

namespace smcirc {

/// Fills in the inputs, outputs and placeholders.
void name_the_question(const EquivalenceQuestion& question, EquivalenceResult& result);

/// What limits a verdict of equivalence, beyond those. `is_proved`: it rests on a proof.
std::vector<std::string> assumed_by(const EquivalenceQuestion& question, bool is_proved);

/// `is_strong`: the proof is one of strong equivalence.
std::string what_was_proved(const EquivalenceQuestion& question, bool is_strong);
std::string what_was_refuted(const EquivalenceQuestion& question, const Counterexample& found,
                             bool both_directions_fail);

/// How far the search got: `no counterexample over universes of size 1, 2`. Empty if it finished none.
std::string sizes_searched(const std::vector<std::size_t>& sizes);

}  // namespace smcirc
