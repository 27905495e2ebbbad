#include "language/logic/rule.hpp"

#include <algorithm>

namespace smcirc {
namespace {

bool all_literals(const Formula& f) {
  return std::ranges::all_of(conjuncts(f), [](const Formula* part) { return is_literal(*part); });
}

bool has_many_values(const Formula& f) {
  return any_subformula(f, [](const Formula& g) {
    return std::ranges::any_of(g.terms, [](const Term& t) { return computes(t); });
  });
}

/// A quantifier without variables keeps the values of `p(1..2)` together.
const Formula& without_empty_scope(const Formula& f) {
  return f.is_scope() && f.variables.empty() && is_literal(f.body()) ? f.body() : f;
}

/// `![]:literal`, for each alternative of a pool, as one without a value must not take the others with it.
Formula for_all_values(Formula literal) {
  if (!literal.is(Connective::And))
    return has_many_values(literal) ? forall({}, std::move(literal)) : literal;
  for (Formula& alternative : literal.parts) alternative = for_all_values(std::move(alternative));
  return literal;
}

/// `?[X]:literal` for those of the variables that it has, likewise.
Formula for_some_value(const std::vector<Name>& variables, Formula literal) {
  if (literal.is(Connective::Or)) {
    for (Formula& alternative : literal.parts)
      alternative = for_some_value(variables, std::move(alternative));
    return literal;
  }
  const Names free = free_variables(literal);
  std::vector<Name> own;
  std::ranges::copy_if(variables, std::back_inserter(own), [&](Name v) { return free.contains(v); });
  if (!literal.is(Connective::Exists))
    return own.empty() && !has_many_values(literal) ? literal : exists(std::move(own), std::move(literal));
  literal.variables.insert(literal.variables.end(), own.begin(), own.end());
  return literal;
}

bool is_body_item(const Formula& f) {
  const Formula& core = without_negations(f);
  if (f.is(Connective::Not) && core.is(Connective::Exists))  // `not p(X,_)`
    return core.body().is(Connective::Atom) &&
           std::ranges::all_of(core.variables, [](Name v) { return v.text().starts_with("_Any"); });
  if (!core.is_set_atom()) return is_literal(f) || as_body_conditional(f);
  return !any_subformula(core, [](const Formula& g) {
    return g.is(Connective::Element) &&
           !std::ranges::all_of(conjuncts(g.body()), [](const Formula* part) { return is_body_item(*part); });
  });
}

}  // namespace

RuleView as_rule(const Formula& f) {
  if (f.is(Connective::Forall) && !f.variables.empty()) return as_rule(f.body());
  if (!f.is(Connective::Implies)) return {disjuncts(f), {}};
  return {disjuncts(f.consequent()), conjuncts(f.antecedent())};
}

bool is_literal(const Formula& f) {
  const Formula* core = &f;
  for (int i = 0; i < 2 && core->is(Connective::Not); ++i) core = &core->operand();
  return core->is(Connective::Atom) || core->is(Connective::Comparison) || core->is(Connective::True) ||
         core->is(Connective::False);
}

Formula body_conditional(std::vector<Name> variables, Formula literal, Formula condition) {
  const Names conditioned = free_variables(condition);
  const auto others = std::stable_partition(variables.begin(), variables.end(),
                                            [&](Name v) { return conditioned.contains(v); });
  literal = for_some_value({others, variables.end()}, std::move(literal));
  variables.erase(others, variables.end());
  return forall(std::move(variables), implication(std::move(condition), std::move(literal)));
}

std::optional<ConditionalView> as_body_conditional(const Formula& f) {
  if (!f.is(Connective::Forall) || !f.body().is(Connective::Implies)) return std::nullopt;
  const Formula& condition = f.body().antecedent();
  const Formula& consequent = f.body().consequent();
  const Formula& literal = consequent.is(Connective::Exists) ? consequent.body() : consequent;
  if (!is_literal(literal) || !all_literals(condition)) return std::nullopt;
  // Written with a colon, a variable is universal exactly when the condition has it.
  const Names conditioned = free_variables(condition);
  const auto is_conditioned = [&](Name v) { return conditioned.contains(v); };
  if (!std::ranges::all_of(f.variables, is_conditioned) ||
      std::ranges::any_of(consequent.variables, is_conditioned))
    return std::nullopt;
  return ConditionalView{&literal, condition};
}

Formula head_conditional(std::vector<Name> variables, Formula literal, Formula condition) {
  literal = for_all_values(std::move(literal));
  Formulas parts;
  Formulas tested;
  for (const Formula* part : conjuncts(condition))
    (without_negations(*part).is(Connective::Comparison) ? parts : tested).push_back(*part);
  condition = conjunction(std::move(tested));
  parts.push_back(double_negation(condition));
  parts.push_back(implication(std::move(condition), std::move(literal)));
  return exists(std::move(variables), compound(Connective::And, std::move(parts)));
}

std::optional<ConditionalView> as_head_conditional(const Formula& f) {
  if (!f.is(Connective::Exists) || !f.body().is(Connective::And)) return std::nullopt;
  const Formulas& parts = f.body().parts;
  const Formula& rule = parts.back();
  if (parts.size() < 2 || !rule.is(Connective::Implies) ||
      parts[parts.size() - 2] != double_negation(rule.antecedent()))
    return std::nullopt;
  const Formulas comparisons(parts.begin(), parts.end() - 2);
  const Formula& literal = without_empty_scope(rule.consequent());
  Formula condition = conjunction(rule.antecedent(), conjunction(comparisons));
  if (!predicates_of(conjunction(comparisons)).empty() || !is_literal(literal) || !all_literals(condition))
    return std::nullopt;
  return ConditionalView{&literal, std::move(condition)};
}

bool has_rule_syntax(const Formula& f) {
  const RuleView rule = as_rule(f);
  const bool special_head = rule.head.size() == 1 && (rule.head[0]->is(Connective::Choice) ||
                                                      rule.head[0]->is(Connective::SetIntroduction));
  const auto is_head_item = [](const Formula* item) {
    return is_literal(*item) || as_head_conditional(*item);
  };
  return (special_head || std::ranges::all_of(rule.head, is_head_item)) &&
         std::ranges::all_of(rule.body, [](const Formula* item) { return is_body_item(*item); });
}

Formulas split_conjunctions(const Formula& f) {
  Formulas pieces;
  if (f.is(Connective::And)) {
    for (const Formula& part : f.parts)
      std::ranges::move(split_conjunctions(part), std::back_inserter(pieces));
  } else if (f.is(Connective::Implies)) {
    for (Formula& piece : split_conjunctions(f.consequent()))
      pieces.push_back(provided(f.antecedent(), std::move(piece)));
  } else if (f.is(Connective::Forall)) {
    for (Formula& piece : split_conjunctions(f.body()))
      pieces.push_back(forall(f.variables, std::move(piece)));
  } else {
    pieces.push_back(f);
  }
  return pieces;
}

}  // namespace smcirc
