#include "language/analyze/raspl.hpp"

#include <algorithm>

#include "language/logic/dependencies.hpp"
#include "language/logic/print.hpp"
#include "language/logic/representation.hpp"
#include "language/logic/rule.hpp"

namespace smcirc {
namespace {

/// `b {x : F1, ..., Fk}`, perhaps after `not`. An atom A is `1 {: A}`, and `not not A` is `not 1 {: not A}`.
struct Expression {
  bool negated = false;
  bool abbreviated = false;
  std::vector<Name> variables;
  Formulas literals;
};

struct RasplRule {
  Formulas head;
  std::vector<Expression> body;
};

bool is_atomic(const Formula& f) {
  return f.is(Connective::Atom) || (f.is(Connective::Comparison) && f.relation() != Relation::NotEqual);
}

/// `X != Y` is `not X = Y`.
Formula spelled_out(const Formula& f) {
  if (f.is(Connective::Not)) return negation(spelled_out(f.operand()));
  if (!f.is(Connective::Comparison) || f.relation() != Relation::NotEqual) return f;
  return negation(comparison(f.left_term(), Relation::Equal, f.right_term()));
}

bool is_raspl_literal(const Formula& f) { return is_atomic(f.is(Connective::Not) ? f.operand() : f); }

std::optional<Expression> as_expression(const Formula& written) {
  const Formula item = spelled_out(written);
  const bool negated = item.is(Connective::Not);
  const Formula& f = negated ? item.operand() : item;
  if (is_raspl_literal(f)) return Expression{negated, true, {}, {f}};
  if (!f.is(Connective::Aggregate) || f.function() != Aggregation::Count || f.terms.size() != 1 ||
      !is_lower_limit(f.bound_relation(0)) || f.set().parts.size() != 1)
    return std::nullopt;
  const Formula::Bound bound = f.bounds().front();
  if (bound.term.is_value() && holds(Symbol::integer(0), bound.relation, bound.term.symbol))
    return std::nullopt;
  const Formula& member = f.set().first_element();
  if (!std::ranges::is_permutation(member.terms, as_terms(member.variables))) return std::nullopt;
  Expression expression{negated, false, member.variables, {}};
  for (const Formula* literal : conjuncts(member.body()))
    expression.literals.push_back(spelled_out(*literal));
  const bool bound_is_one = bound.term == Term::integer(bound.relation == Relation::Greater ? 0 : 1);
  expression.abbreviated = bound_is_one && member.variables.empty() && expression.literals.size() == 1;
  return std::ranges::all_of(expression.literals, is_raspl_literal) ? std::optional(expression)
                                                                    : std::nullopt;
}

std::optional<RasplRule> as_raspl_rule(const Formula& f) {
  if (f.is(Connective::Forall)) return as_raspl_rule(f.body());
  const RuleView view = as_rule(f);
  RasplRule rule;
  for (const Formula* item : view.body) {
    std::optional<Expression> expression = as_expression(*item);
    if (!expression) return std::nullopt;
    rule.body.push_back(std::move(*expression));
  }
  if (view.head.size() == 1 && view.head[0]->is(Connective::Choice)) {
    rule.head = view.head[0]->parts;
    rule.body.push_back({true, true, {}, {negation(rule.head[0])}});
    return rule;
  }
  for (const Formula* item : view.head) rule.head.push_back(*item);
  return std::ranges::all_of(rule.head, is_atomic) ? std::optional(rule) : std::nullopt;
}

Verdict first_bad_rule(const Statements& statements, FunctionRef<std::string(const RasplRule&)> test) {
  return first_violation(statements, [&](const Formula& f) -> std::string {
    for (const Formula& piece : split_conjunctions(f)) {
      const std::optional<RasplRule> rule = as_raspl_rule(piece);
      if (!rule) return "this is not a rule of RASPL-1";
      if (std::string reason = test(*rule); !reason.empty()) return reason;
    }
    return {};
  });
}

/// A variable of `f` with an occurrence that no implication of the right polarity restricts.
std::optional<Name> unsafe_variable(const Formula& f, bool positive, Names covered,
                                    const std::map<Name, Connective>& quantifiers) {
  const bool unequal = f.is(Connective::Comparison) && f.relation() == Relation::NotEqual;
  if (unequal) return unsafe_variable(spelled_out(f), positive, std::move(covered), quantifiers);
  for (const Formula& premise : f.premises())
    for (const Name variable : restricted_variables(premise))
      if ((quantifiers.at(variable) == Connective::Forall) == positive) covered.insert(variable);
  for (const Term& term : f.terms)
    for (const Name variable : variables_of(term))
      if (!covered.contains(variable)) return variable;
  for (std::size_t i = 0; i < f.parts.size(); ++i)
    if (const auto found =
            unsafe_variable(f.parts[i], positive != (i < f.premises().size()), covered, quantifiers))
      return found;
  return std::nullopt;
}

}  // namespace

Names restricted_variables(const Formula& f) {
  if (f.is(Connective::Atom)) return free_variables(f);
  if (f.is(Connective::Comparison))
    return f.relation() != Relation::Equal || std::ranges::all_of(f.terms, &Term::is_variable)
               ? Names()
               : free_variables(f);
  if (!f.is(Connective::And) && !f.is(Connective::Or)) return {};
  Names result = restricted_variables(f.parts.front());
  for (const Formula& part : std::span(f.parts).subspan(1)) {
    Names other = restricted_variables(part);
    if (f.is(Connective::And))
      result.merge(other);
    else
      std::erase_if(result, [&](Name variable) { return !other.contains(variable); });
  }
  return result;
}

Verdict why_not_function_free(const Statements& statements) {
  return first_violation(statements, [](const Formula& f) {
    std::string reason;
    visit(f, [&](const Formula& g) {
      if (g.compares_by_order()) reason = to_string(g) + " compares by order";
      for (const Term& term : g.terms) {
        const bool listed = term.kind == Term::Kind::Interval && is_ground(term) &&
                            (f.is(Connective::Atom) || f.is(Connective::Choice));
        const bool simple = term.is_variable() || (term.is_value() && term.symbol.arguments().empty());
        if (!listed && !simple) reason = to_string(term) + " is neither a constant nor a variable";
        if (g.is(Connective::Aggregate) && !term.is_integer())
          reason = "the bound " + to_string(term) + " is not an integer";
      }
    });
    return reason;
  });
}

Verdict why_not_raspl(const Statements& statements) {
  return first_bad_rule(statements, [](const RasplRule&) { return ""; });
}

Verdict why_not_safe_program(const Statements& statements) {
  return first_bad_rule(statements, [](const RasplRule& rule) -> std::string {
    Names free = free_variables(disjunction(rule.head));
    Names restricted;
    for (const Expression& expression : rule.body) {
      const Formula condition = conjunction(expression.literals);
      Names own = restricted_variables(condition);
      Names occurring = free_variables(condition);
      for (const Name variable : expression.variables) {
        if (own.erase(variable) == 0)
          return "an aggregate expression is not allowed: its variable " + variable.text() +
                 " is not restricted in it";
        occurring.erase(variable);
      }
      free.merge(occurring);
      if (!expression.negated) restricted.merge(own);
    }
    for (const Name variable : free)
      if (!restricted.contains(variable))
        return "the variable " + variable.text() + " is restricted in no positive part of the body";
    return {};
  });
}

Verdict why_not_semi_positive(const Statements& statements) {
  return first_bad_rule(statements, [](const RasplRule& rule) -> std::string {
    for (const Expression& expression : rule.body)
      for (const Formula& literal : expression.literals)
        if (!is_atomic(literal))
          return "'" + to_string(literal) + "' stands inside an aggregate expression" +
                 (expression.abbreviated ? ", once choice and 'not not' are spelled out" : "");
    return {};
  });
}

Verdict why_not_regular(const Statements& statements) {
  return first_bad_rule(statements, [](const RasplRule& rule) -> std::string {
    if (rule.head.size() != 1) return "the head of this rule is not exactly one atom";
    const auto compares = [](const Formula& f) { return without_negations(f).is(Connective::Comparison); };
    for (const Expression& expression : rule.body) {
      const Formulas& literals = expression.literals;
      if (std::ranges::any_of(literals, compares)) return "this rule contains a comparison";
      if (expression.abbreviated && !is_atomic(literals[0]))
        return "a choice or 'not not' stands for an aggregate expression that is not short";
      if (!expression.abbreviated && (literals.size() != 2 || !is_atomic(literals[1])))
        return "an aggregate expression of this rule is not short: it needs the form b {X : L, A}";
    }
    return compares(rule.head[0]) ? "this rule contains a comparison" : "";
  });
}

Verdict why_not_strongly_regular(const Statements& statements) {
  if (Verdict irregular = why_not_regular(statements)) return irregular;
  const DependencyGraph graph(statements);
  return first_bad_rule(statements, [&](const RasplRule& rule) -> std::string {
    for (const Expression& expression : rule.body) {
      if (expression.abbreviated || expression.negated) continue;
      const Predicate condition = expression.literals[1].predicate();
      if (graph.reachable(condition, false).contains(rule.head[0].predicate()))
        return "the dependency graph has a path from the condition " + to_string(condition) +
               " to the head " + to_string(rule.head[0].predicate());
    }
    return {};
  });
}

Verdict why_not_safe_sentence(const Statements& statements) {
  return first_violation(statements, [](const Formula& f) -> std::string {
    const Prenex prenex = prenex_form(f);
    std::map<Name, Connective> quantifiers;
    for (const auto& [quantifier, variable] : prenex.prefix) quantifiers[variable] = quantifier;
    const std::optional<Name> variable = unsafe_variable(prenex.matrix, true, {}, quantifiers);
    if (!variable) return {};
    const bool universal = quantifiers.at(*variable) == Connective::Forall;
    return "an occurrence of " + variable->text() + ", which the prenex form quantifies " +
           (universal ? "universally" : "existentially") + ", is in no " +
           (universal ? "positive" : "negative") + " implication whose antecedent restricts it";
  });
}

}  // namespace smcirc
