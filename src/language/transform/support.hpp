// What it takes for a rule to derive an atom.
#pragma once

#include <optional>

#include "language/logic/formula.hpp"

namespace smcirc {

/// A rule whose head is intensional atoms, or one chosen atom. Other disjuncts have gone to the body.
struct PlainRule {
  Formulas heads;
  Formulas body;
  bool chooses = false;
};

/// Of a piece that `split_conjunctions` gives, with its variables renamed apart. None for any other head.
std::optional<PlainRule> as_plain_rule(const Formula& piece, const Predicates& intensional);

/// Whether two atoms can have an instance in common, as far as their values tell.
bool may_be_same(const Formula& a, const Formula& b);

/// That the rule derives the atom through its i-th head atom. The atom's arguments are variables that the
/// rule lacks.
Formula support(const PlainRule& rule, std::size_t i, const Formula& derived);

}  // namespace smcirc
