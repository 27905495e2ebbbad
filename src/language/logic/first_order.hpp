// The sentences that proofs are made of. They are read classically, over all terms. An atom or a comparison
// is false where a term of it has no value, and nothing else depends on that.
#pragma once

#include <optional>

#include "language/logic/formula.hpp"

namespace smcirc {

/// The statement as such a sentence. Its unsafe variables are guarded by `universe_predicate()`.
Formula sentence_of_statement(const Formula& statement);
/// The same for a formula whose variables range over all terms.
Formula sentence_over_all_terms(const Formula& f);

/// Sentences whose conjunction says the same, with each `<->` as two implications unless that takes too much
/// room. Each has guards of its own, which the grounder and Z3 can use.
Formulas pieces_over_all_terms(const Formula& f);

/// Whether a proof can have it: it is first-order, not too large, and its set atoms have a classical form.
bool is_encodable(const Formula& sentence);

/// `t + 0`, which has a value just where t is an integer.
Term as_integer(const Term& term);
Formula is_integer(const Term& term);

/// `p(X1,...,Xn)` with variables that no input can write.
Formula any_atom_of(const Predicate& predicate);

/// The atom at "here", where the given one is at "there".
Formula at_u(Formula atom);
/// u ≤ p, for that predicate.
Formula u_within(const Predicate& predicate);

/// F*, where the atoms of those predicates are `smaller` and all others are as they are.
Formula starred(const Formula& f, const Predicates& lowered, FunctionRef<Formula(const Formula&)> smaller);
Formula starred(const Formula& f, const Predicates& lowered);

}  // namespace smcirc
