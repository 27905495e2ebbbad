// Reading a formula as a rule.
#pragma once

#include <optional>
#include <vector>

#include "language/logic/formula.hpp"

namespace smcirc {

/// The disjunction of `head` follows from the conjunction of `body`. Points into a formula.
struct RuleView {
  std::vector<const Formula*> head;
  std::vector<const Formula*> body;
};

/// Any formula has such a view; one that is no implication is all head. Outer `![X]:` are dropped.
RuleView as_rule(const Formula& f);

/// An atom, a comparison, true or false, under at most two `not`.
bool is_literal(const Formula& f);

/// clingo's `literal : condition`.
struct ConditionalView {
  const Formula* literal;
  Formula condition;
};

/// In a body it is ∀X (condition → ∃Y literal), where Y are the variables that the condition lacks.
Formula body_conditional(std::vector<Name> variables, Formula literal, Formula condition);
std::optional<ConditionalView> as_body_conditional(const Formula& f);
/// In a head it is ∃X (¬¬condition ∧ (condition → literal)): the condition is tested and never derived.
/// Its comparisons stand once, in front, so that an interval in them has one value.
Formula head_conditional(std::vector<Name> variables, Formula literal, Formula condition);
std::optional<ConditionalView> as_head_conditional(const Formula& f);

/// Whether the formula can be written with `:-`.
bool has_rule_syntax(const Formula& f);

/// Splits a statement along its conjunctions, those in consequents included.
Formulas split_conjunctions(const Formula& f);

}  // namespace smcirc
