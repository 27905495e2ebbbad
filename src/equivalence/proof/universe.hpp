// What a proof may assume of the universe, over which unsafe variables range.
#pragma once

#include "logic/theory.hpp"

namespace smcirc {

/// Whether every atom that the sentences derive is over terms that they write or are given.
bool builds_no_terms(const Formulas& sentences);

/// Whether, besides, a question about them needs no sort but the universe.
bool needs_only_the_universe(const Formulas& sentences);

/// That every term is in it.
Formula universe_is_all();
Formula universe_has_all_integers();

/// It is not empty, and has the terms that the statements write and the arguments of those predicates.
Formulas members_of_universe(const Statements& statements, const Predicates& given);

}  // namespace smcirc
