// These steps change the sentences, and none changes their models:
// - Arithmetic in a head is named by a variable only where the body says that it has a value.
// - A quantifier joins one of the same force around it. All variables are renamed apart.
// - A variable is declared an integer only where a condition of its scope is false for any other value.
// - A variable is replaced by its few values only where a condition lists them, and that condition stays.
#include "engine/prover/smt.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <cassert>

#include "engine/prover/aggregates.hpp"
#include "engine/prover/smt_terms.hpp"
#include "language/logic/escape.hpp"
#include "language/logic/first_order.hpp"
#include "language/logic/representation.hpp"
#include "language/logic/text.hpp"

namespace smcirc {

namespace {

std::vector<const Formula*> scope_conditions(const Formula& scope) {
  const Formula& body = scope.body();
  if (!scope.is(Connective::Forall)) return conjuncts(body);
  return body.is(Connective::Implies) ? conjuncts(body.antecedent()) : std::vector<const Formula*>();
}

/// Whether the term has a value only if the variable is an integer.
bool demands_integer(const Term& term, Name variable, bool in_arithmetic) {
  if (term.is_variable()) return in_arithmetic && term.name == variable;
  if (is_set_value(term)) return false;
  const bool arithmetic =
      term.kind == Term::Kind::Interval ||
      (term.kind == Term::Kind::Operation && (term.op != Operator::Negate || in_arithmetic));
  return std::ranges::any_of(
      term.arguments, [&](const Term& argument) { return demands_integer(argument, variable, arithmetic); });
}

bool is_integer_in(const Formula& scope, Name variable) {
  return std::ranges::any_of(scope_conditions(scope), [&](const Formula* f) {
    if (!f->is(Connective::Atom) && !f->is(Connective::Comparison)) return false;
    const bool counted = f->is(Connective::Comparison) && f->left_term() == Term::variable(variable) &&
                         f->right_term().kind == Term::Kind::Interval;
    return counted || std::ranges::any_of(
                          f->terms, [&](const Term& term) { return demands_integer(term, variable, false); });
  });
}

/// The terms that the variable must be one of, where a condition lists few: `X = t`, or `X = 1..5`.
std::optional<Terms> listed_values(const Formula& condition, Name variable) {
  constexpr std::uint64_t longest = 32;
  if (!condition.is_equation()) return std::nullopt;
  const bool left = condition.left_term() == Term::variable(variable);
  const Term& other = left ? condition.right_term() : condition.left_term();
  if ((!left && condition.right_term() != Term::variable(variable)) || variables_of(other).contains(variable))
    return std::nullopt;
  if (other.kind != Term::Kind::Interval) return Terms{other};
  if (!std::ranges::all_of(other.arguments, &Term::is_integer)) return std::nullopt;
  const std::int64_t low = other.arguments[0].symbol.number();
  const std::int64_t high = other.arguments[1].symbol.number();
  if (low <= high && static_cast<std::uint64_t>(high) - static_cast<std::uint64_t>(low) >= longest)
    return std::nullopt;
  Terms values;
  for (std::int64_t i = 0; low <= high && i <= high - low; ++i) values.push_back(Term::integer(low + i));
  return values;
}

/// So that the conditions of inner variables also bear on the outer ones.
void merge_scopes(Formula& f) {
  if (f.is(Connective::Not) && f.operand().is(Connective::Not)) f = Formula(std::move(f.operand().operand()));
  if (!f.is(Connective::Forall) && !f.is(Connective::Exists)) return;
  const auto absorb = [&](Formula& inner) {
    f.variables.insert(f.variables.end(), inner.variables.begin(), inner.variables.end());
    inner = Formula(std::move(inner.body()));
  };
  Formula& body = f.body();
  if (body.is(f.kind)) absorb(body);
  if (f.is(Connective::Forall) && body.is(Connective::Implies))
    body = provided(std::move(body.antecedent()), Formula(std::move(body.consequent())));
  if (f.is(Connective::Forall) && !body.is(Connective::Implies)) return;
  Formula& guard = f.is(Connective::Forall) ? body.antecedent() : body;
  Formulas conditions;
  for (const Formula* condition : conjuncts(guard))
    if (conditions.emplace_back(*condition).is(Connective::Exists)) absorb(conditions.back());
  guard = conjunction(std::move(conditions));
}

/// Z3 does better with fewer quantifiers. The condition stays, so a term without a value still drops the
/// instance.
void substitute_listed(Formula& f, std::size_t& budget) {
  for (const Name variable : f.variables)
    for (const Formula* condition : scope_conditions(f)) {
      const std::optional<Terms> values = listed_values(*condition, variable);
      if (!values || values->size() * expanded_size(f) > budget) continue;
      budget -= values->size() * expanded_size(f);
      Formula rest = f;
      std::erase(rest.variables, variable);
      Formulas instances;
      for (const Term& value : *values)
        substitute_listed(instances.emplace_back(substitute(rest, {{variable, value}})), budget);
      f = f.is(Connective::Forall) ? conjunction(std::move(instances)) : disjunction(std::move(instances));
      return;
    }
  for (Formula& part : f.parts) substitute_listed(part, budget);
}

/// Names the arithmetic in the atoms of a rule by two inequalities, which Z3 does not substitute back as it
/// would an equation.
void free_atoms_of_arithmetic(Formula& f, bool head_too) {
  if (!f.is(Connective::Forall) || !f.body().is(Connective::Implies)) return;
  const auto is_arithmetic = [](const Term& t) {
    return t.kind == Term::Kind::Operation && t.op != Operator::Negate && !is_ground(t);
  };
  FreshVariables fresh(f);
  Formulas conditions;
  const auto add_equation = [&](const Term& left, const Term& right) {
    for (const Relation relation : {Relation::LessEqual, Relation::GreaterEqual})
      conditions.push_back(comparison(as_integer(left), relation, right));
  };
  for (const Formula* condition : conjuncts(f.body().antecedent())) {
    if (head_too && condition->is_equation() && condition->left_term().is_variable() &&
        is_arithmetic(condition->right_term()))
      add_equation(condition->left_term(), condition->right_term());
    else
      conditions.push_back(*condition);
  }
  Formulas body = std::exchange(conditions, {});
  const auto name_arithmetic = [&](Formula& atom, bool is_head) {
    for (Term& argument : atom.terms) {
      if (!is_arithmetic(argument) ||
          (is_head && std::ranges::count(body, comparison(argument, Relation::Equal, argument)) == 0))
        continue;
      const Term value = Term::variable(f.variables.emplace_back(fresh.next("V")));
      add_equation(value, std::exchange(argument, value));
    }
  };
  for (Formula& condition : body)
    if (condition.is(Connective::Atom)) name_arithmetic(condition, false);
  if (head_too && f.body().consequent().is(Connective::Atom)) name_arithmetic(f.body().consequent(), true);
  f.body().antecedent() = conjunction(conjunction(std::move(body)), conjunction(std::move(conditions)));
}

/// Unlike `to_string`, it tells a function's graph from the predicate of that name.
std::string symbol_for(const Predicate& predicate) {
  return smtlib_symbol(predicate.name.text() + "/" + std::to_string(predicate.arity));
}

class SentenceWriter {
 public:
  SentenceWriter(const Formulas& sentences, const Names& general, bool linear)
      : terms_(sentences, general, linear) {}

  SmtQuestion question(const Formulas& sentences, Run& run) {
    std::string assertions;
    for (const Formula& sentence : sentences) {
      run.poll();
      assert(free_variables(sentence).empty());
      assertions += "(assert " + text(sentence) + ")\n";
    }
    std::string declarations = terms_.declarations();
    for (const Predicate& predicate : predicates_)
      declarations += fmt::format("(declare-fun {} ({}) Bool)\n", symbol_for(predicate),
                                  joined(std::vector<std::string>(predicate.arity, "T"), " "));
    return {declarations + assertions, !terms_.abstracted};
  }

 private:
  std::string atom_text(const Formula& f) {
    std::vector<std::string> parts;
    std::string arguments;
    for (const Term& term : f.terms) arguments += " " + terms_.value(term, parts);
    predicates_.insert(f.predicate());
    const std::string name = symbol_for(f.predicate());
    parts.push_back(arguments.empty() ? name : "(" + name + arguments + ")");
    return smt_junction("and", parts, "true");
  }

  std::string quantified(const Formula& f) {
    if (f.variables.empty()) return text(f.body());
    const std::string variables = joined(f.variables, " ", [&](Name variable) {
      return terms_.declare(variable, is_integer_in(f, variable));
    });
    return fmt::format("({} ({}) {})", f.is(Connective::Forall) ? "forall" : "exists", variables,
                       text(f.body()));
  }

  std::string text(const Formula& f) {
    const auto applied = [&](const char* word) {
      return fmt::format("({} {})", word,
                         joined(f.parts, " ", [&](const Formula& part) { return text(part); }));
    };
    switch (f.kind) {
      case Connective::True:
      case Connective::Choice: return "true";
      case Connective::False: return "false";
      case Connective::Atom: return atom_text(f);
      case Connective::Comparison: return terms_.comparison(f);
      case Connective::Not: return applied("not");
      case Connective::And: return f.parts.empty() ? "true" : applied("and");
      case Connective::Or: return f.parts.empty() ? "false" : applied("or");
      case Connective::Implies: return applied("=>");
      case Connective::Iff: return applied("=");
      case Connective::Forall:
      case Connective::Exists: return quantified(f);
      case Connective::Aggregate:
      case Connective::AggregatePair:
      case Connective::SetRelation:
      case Connective::SetIntroduction:
      case Connective::Set:
      case Connective::Element:
      case Connective::SecondOrder:
      case Connective::Binding: break;
    }
    throw std::logic_error("the formula has no first-order encoding");
  }

  SmtTerms terms_;
  Predicates predicates_;
};

}  // namespace

SmtQuestion smt_question(Formulas sentences, const SmtSetting& setting, Phrasing phrasing, Run& run) {
  Aggregates aggregates(phrasing.spell_out_counts || !setting.sets_are_finite);
  bool is_whole = true;
  for (Formula& sentence : sentences) {
    run.poll();
    rename_apart(sentence);
    if (!setting.sets_are_finite &&
        needs_finite_sets(sentence)) {  // With fewer sentences there are more models.
      sentence = truth(true);
      is_whole = false;
    }
    sentence = aggregates.without_set_atoms(std::move(sentence));
  }
  std::ranges::move(aggregates.axioms(), std::back_inserter(sentences));
  for (Formula& sentence : sentences) {
    run.poll();
    rename_apart(sentence);
    rewrite(sentence, [](Formula& f) { merge_scopes(f); });
    if (phrasing.plain != Phrasing::Plain::None)
      free_atoms_of_arithmetic(sentence, phrasing.plain == Phrasing::Plain::All);
    std::size_t budget = 20'000;  // Subformulas that listing values may add.
    substitute_listed(sentence, budget);
  }
  SmtQuestion question = SentenceWriter(sentences, setting.general, phrasing.linear).question(sentences, run);
  question.is_exact = question.is_exact && is_whole;
  return question;
}

}  // namespace smcirc
