// Syntactic classes of formulas and programs. Each function gives the first reason why the statements are
// not in the class, or nothing when they are.
#pragma once

#include <optional>
#include <string>

#include "language/logic/theory.hpp"

namespace smcirc {

struct Violation {
  Location where;
  std::string reason;
};

using Verdict = std::optional<Violation>;

/// The first violation among the statements that the user wrote. `test` returns an empty string for none.
Verdict first_violation(const Statements& statements, FunctionRef<std::string(const Formula&)> test);

/// Every statement can be written with `:-`.
Verdict why_not_program(const Statements& statements);
/// No predicate depends on itself through negation, or through an aggregate that is not monotone.
Verdict why_not_stratified(const Statements& statements);
/// Niemelä's programs: normal rules, choice rules and constraints, with stratified negation.
Verdict why_not_sci(const Statements& statements);
/// The predicate dependency graph has no cycle through a member of p.
Verdict why_not_tight(const Statements& statements, const Predicates& p);
/// No member of p is in the antecedents of more than one implication, and each occurrence within a strictly
/// positive ∃ or ∨ is strictly positive. Then CIRC[F; p] and SM[F; p] agree.
Verdict why_not_canonical(const Statements& statements, const Predicates& p);
/// The condition of Proposition 1 of the F2LP paper: each positive ∃ and negative ∀ lies in a subformula
/// that is negative on p. For formulas without set atoms.
Verdict why_not_eliminable(const Statements& statements, const Predicates& p);
/// No member of p is strictly positive in the formula.
bool is_negative_on(const Formula& f, const Predicates& p);

/// Whether the block is in the language of its semantics.
Verdict why_outside_semantics(const Block& block);

}  // namespace smcirc
