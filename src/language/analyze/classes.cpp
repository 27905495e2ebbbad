#include "language/analyze/classes.hpp"

#include <algorithm>

#include "language/analyze/raspl.hpp"
#include "language/logic/dependencies.hpp"
#include "language/logic/print.hpp"
#include "language/logic/rule.hpp"
#include "language/logic/second_order.hpp"

namespace smcirc {
namespace {

/// More members can only make it true.
bool is_monotone(const Formula& set_atom) {
  if (!set_atom.is(Connective::Aggregate)) return false;
  const Aggregation function = set_atom.function();

  const bool signed_sum =
      function == Aggregation::Sum && std::ranges::any_of(set_atom.set().parts, [](const Formula& member) {
        return !member.terms.empty() &&
               !(member.first_component().is_integer() && member.first_component().symbol.number() >= 0);
      });
  return !signed_sum && !set_atom.terms.empty() &&
         std::ranges::all_of(set_atom.bounds(), [&](const Formula::Bound& bound) {
           return is_lower_limit(is_minimum(function) ? converse(bound.relation) : bound.relation);
         });
}

/// Puts `not not` before each set atom that is not monotone, so that the dependency graph sees it as
/// negative.
Statements with_nonmonotone_atoms_negated(Statements statements) {
  for (Statement& statement : statements)
    if (statement.formula.is(Connective::Implies))
      rewrite(statement.formula.antecedent(), [](Formula& f) {
        if (f.is_set_atom() && !is_monotone(f)) f = double_negation(std::move(f));
      });
  return statements;
}

std::string noncanonical_occurrence(const Formula& f, const Predicates& p, std::size_t most_antecedents,
                                    const std::string& reason) {
  std::string found;
  if (const std::optional<Predicate> inner = under_binder(f, p))
    return to_string(*inner) + " is in a second-order formula";
  visit_occurrences(f, [&](const Formula& a, const Occurrence& occurrence) {
    if (!found.empty() || !p.contains(a.predicate())) return;
    if (occurrence.in_set) found = to_string(a) + " is in a set";
    if (occurrence.antecedents > most_antecedents) found = to_string(a) + reason;
  });
  return found;
}

std::string noncanonical_part(const Formula& f, const Predicates& p) {
  if (f.is(Connective::Or) || f.is(Connective::Exists) || f.is(Connective::Choice))
    return noncanonical_occurrence(
        f, p, 0, " is within a strictly positive disjunction or existential without being strictly positive");
  if (f.is(Connective::Not)) return {};
  for (const Formula& part : f.conclusions())
    if (std::string reason = noncanonical_part(part, p); !reason.empty()) return reason;
  return {};
}

/// `polarities` has bit 0 for a positive occurrence and bit 1 for a negative one.
std::string stuck_quantifier(const Formula& f, unsigned polarities, const Predicates& p) {
  if (is_negative_on(f, p) && !f.is(Connective::Iff)) return {};
  const unsigned flipped = ((polarities & 1U) << 1U) | (polarities >> 1U);
  const bool stuck = (f.is(Connective::Exists) && (polarities & 1U) != 0) ||
                     (f.is(Connective::Forall) && (polarities & 2U) != 0);
  if (stuck && !f.variables.empty())
    return std::string(f.is(Connective::Exists) ? "the positive existential" : "the negative universal") +
           " quantifier on " + f.variables[0].text() +
           " is in no subformula that is negative on the intensional predicates";
  for (std::size_t i = 0; i < f.parts.size(); ++i) {
    unsigned inner = f.is(Connective::Implies) && i == 0 ? flipped : polarities;
    if (f.is(Connective::Iff)) inner = polarities | flipped;
    if (std::string reason = stuck_quantifier(f.parts[i], inner, p); !reason.empty()) return reason;
  }
  return {};
}

std::string why_not_rule(const Formula& f, Semantics semantics) {
  for (const Formula& piece : split_conjunctions(f)) {
    if (piece.is(Connective::Not) && has_rule_syntax(implication(piece.operand(), truth(false))) &&
        !piece.operand().is(Connective::Not))
      continue;
    if (!has_rule_syntax(piece)) return "this formula is not a rule";
    for (const Formula* head : as_rule(piece).head) {
      if (head->is(Connective::Exists)) return "this rule has a conditional literal in its head";
      if (semantics == Semantics::Flp && head->is(Connective::Not) && head->operand().is(Connective::Not))
        return "this rule has 'not not' in its head";
    }
  }
  return {};
}

}  // namespace

Verdict first_violation(const Statements& statements, FunctionRef<std::string(const Formula&)> test) {
  for (const Statement& statement : statements) {
    if (statement.generated) continue;
    if (std::string reason = test(statement.formula); !reason.empty())
      return Violation{statement.where, std::move(reason)};
  }
  return std::nullopt;
}

bool is_negative_on(const Formula& f, const Predicates& p) {
  return std::ranges::none_of(head_predicates(f), [&](const Predicate& head) { return p.contains(head); });
}

Verdict why_not_program(const Statements& statements) {
  return first_violation(statements, [](const Formula& f) {
    return std::ranges::all_of(split_conjunctions(f), has_rule_syntax) ? "" : "this formula is not a rule";
  });
}

Verdict why_not_stratified(const Statements& statements) {
  const DependencyGraph graph(with_nonmonotone_atoms_negated(statements));
  const Dependency* edge = graph.find_in_cycle([](const Dependency& d) { return d.negated; });
  if (edge == nullptr) return std::nullopt;
  return Violation{edge->where,
                   "it is not stratified: " + to_string(edge->head) + " depends on itself through " +
                       (edge->in_set ? "a set atom that is not monotone in " : "the negation of ") +
                       to_string(edge->body)};
}

Verdict why_not_sci(const Statements& statements) {
  Verdict shape = first_violation(statements, [](const Formula& f) -> std::string {
    if (std::string reason = why_not_rule(f, Semantics::Sci); !reason.empty()) return reason;
    for (const Formula& piece : split_conjunctions(f)) {
      const RuleView rule = as_rule(piece);
      if (rule.head.size() > 1) return "this rule is disjunctive";
      if (!rule.head.empty() && rule.head[0]->is(Connective::SetIntroduction))
        return "this rule introduces a set";
    }
    return {};
  });
  return shape ? shape : why_not_stratified(statements);
}

Verdict why_not_tight(const Statements& statements, const Predicates& p) {
  const DependencyGraph graph(restricted_to(statements, p));
  const Dependency* edge = graph.find_in_cycle([](const Dependency&) { return true; }, false);
  if (edge == nullptr) return std::nullopt;
  return Violation{edge->where, to_string(edge->head) + " depends positively on itself" +
                                    (edge->head == edge->body ? "" : ", through " + to_string(edge->body))};
}

Verdict why_not_canonical(const Statements& statements, const Predicates& p) {
  return first_violation(statements, [&](const Formula& f) {
    const std::string reason =
        noncanonical_occurrence(f, p, 1, " is in the antecedents of more than one implication");
    return reason.empty() ? noncanonical_part(f, p) : reason;
  });
}

Verdict why_not_eliminable(const Statements& statements, const Predicates& p) {
  return first_violation(statements, [&](const Formula& f) { return stuck_quantifier(f, 1, p); });
}

Verdict why_outside_semantics(const Block& block) {
  if (block.semantics != Semantics::Classical && block.semantics != Semantics::Circ) {
    const Predicates intensional = block.intensional();
    Verdict binder = first_violation(block.statements, [&](const Formula& f) -> std::string {
      const std::optional<Predicate> p = under_binder(f, intensional);
      if (!p) return {};
      return "a predicate quantifier or an operator is read classically, so under " +
             to_string(block.semantics) + " it cannot mention the intensional predicate " + to_string(*p) +
             "; try '#semantics classical.'";
    });
    if (binder) return binder;
  }
  Verdict verdict;
  std::string demand = "rules";
  if (block.semantics == Semantics::Syrjanen) {
    demand = "regular programs";
    verdict = why_not_regular(block.statements);
  } else if (block.semantics == Semantics::Sci) {
    demand = "normal rules, choice rules and constraints with stratified negation";
    verdict = why_not_sci(block.statements);
  } else if (block.semantics == Semantics::Flp || block.semantics == Semantics::Alog ||
             block.semantics == Semantics::Slog) {
    verdict =
        first_violation(block.statements, [&](const Formula& f) { return why_not_rule(f, block.semantics); });
  }
  if (verdict)
    verdict->reason = to_string(block.semantics) + " is defined for " + demand + ", and " + verdict->reason;
  return verdict;
}

}  // namespace smcirc
