// The RASPL-1 paper's reductions to first-order logic.
#pragma once

#include <optional>

#include "language/logic/formula.hpp"

namespace smcirc {

/// `¬¬` before the condition atom A of each `b {x : L, A}`: what makes the modified FOL-representation.
Formula with_conditions_doubly_negated(Formula f);

/// Formula (11): there are `bound` distinct tuples in the set. None when that would be too large to be of
/// use.
std::optional<Formula> at_least_formula(const Formula& set, std::int64_t bound, FreshVariables& fresh);

/// Without choices and set atoms. Counting with integer bounds and inclusion of sets have such a form; sums,
/// extrema, parity and variable bounds have none. Free variables stay free.
std::optional<Formula> fol_representation(const Formula& f);

/// Writes `F <-> G` as two implications.
Formula without_equivalences(Formula f);

/// Q1 x1 ... Qn xn M
struct Prenex {
  std::vector<std::pair<Connective, Name>> prefix;
  Formula matrix;

  [[nodiscard]] Formula sentence() const;
};

/// Of the universal closure of a formula without choices and set atoms. Every step is strongly equivalent.
Prenex prenex_form(const Formula& f);

/// The number of subformulas once each `<->` is written out; it saturates.
std::size_t expanded_size(const Formula& f);

}  // namespace smcirc
