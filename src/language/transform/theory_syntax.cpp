#include "language/transform/theory_syntax.hpp"

#include "language/logic/print.hpp"
#include "language/logic/rule.hpp"
#include "language/logic/second_order.hpp"
#include "language/logic/text.hpp"
#include "language/transform/theory_text.hpp"

namespace smcirc {
namespace {

TermSyntax syntax_of(const Term& term) {
  using Kind = TermSyntax::Kind;
  std::vector<TermSyntax> arguments;
  arguments.reserve(term.arguments.size());
  for (const Term& argument : term.arguments) arguments.push_back(syntax_of(argument));
  switch (term.kind) {
    case Term::Kind::Value: return {Kind::Value, to_string(term), {}};
    case Term::Kind::Variable: return {Kind::Variable, term.name.text(), {}};
    case Term::Kind::Function: return {Kind::Function, term.name.text(), std::move(arguments)};
    case Term::Kind::Operation: return {Kind::Operation, to_string(term.op), std::move(arguments)};
    case Term::Kind::Interval: break;
  }
  return {Kind::Operation, "..", std::move(arguments)};
}

/// The kind, the name and the relations.
FormulaSyntax operation_of(const Formula& f) {
  switch (f.kind) {
    case Connective::True: return {"true"};
    case Connective::False: return {"false"};
    case Connective::Atom: return {"atom", {}, f.name.text()};
    case Connective::Comparison: return {"comparison", {}, {}, {to_string(f.relation())}};
    case Connective::Not: return {"not"};
    case Connective::And: return {"and"};
    case Connective::Or: return {"or"};
    case Connective::Implies: return {"implies"};
    case Connective::Iff: return {"iff"};
    case Connective::Forall: return {"forall"};
    case Connective::Exists: return {"exists"};
    case Connective::Choice: return {"choice"};
    case Connective::Aggregate: {
      FormulaSyntax made{"aggregate", {}, to_string(f.function())};
      for (const Formula::Bound& bound : f.bounds()) made.relations.push_back(to_string(bound.relation));
      return made;
    }
    case Connective::AggregatePair:
      return {"aggregate-pair",
              {},
              to_string(f.left_function()) + " " + to_string(f.right_function()),
              {to_string(f.relation())}};
    case Connective::SetRelation: return {"set-relation", {}, {}, {to_string(f.relation())}};
    case Connective::SetIntroduction: return {"set-introduction", {}, f.name.text()};
    case Connective::Set: return {"set"};
    case Connective::Element: return {"element"};
    case Connective::SecondOrder:
    case Connective::Binding: break;
  }
  if (is_operator(f.binder())) return {"second-order", {}, f.binder() == Binder::Stable ? "sm" : "circ"};
  return {"second-order", {}, f.binder() == Binder::All ? "forall" : "exists"};
}

/// In a rule, a literal is written as it would stand between the commas.
FormulaSyntax syntax_of(const Formula& f, bool in_rule) {
  FormulaSyntax made = operation_of(f);
  if (f.is(Connective::SecondOrder)) {
    const Formula written = as_written(f);
    for (const Formula& binding : written.bindings())
      made.variables.push_back(to_string(predicate_of_binding(binding)));
    made.parts.push_back(syntax_of(written.matrix(), false));
    made.text = to_string(f);
    return made;
  }
  for (const Name variable : f.variables) made.variables.push_back(variable.text());
  for (const Term& term : f.terms) made.terms.push_back(syntax_of(term));
  for (const Formula& part : f.parts) made.parts.push_back(syntax_of(part, in_rule));
  if (f.is(Connective::Set))
    made.text = "{" + joined(made.parts, "; ", [](const FormulaSyntax& member) { return member.text; }) + "}";
  else if (f.is(Connective::Element))
    made.text = joined(f.terms, ",") + " : " + made.parts[0].text;
  else
    made.text = in_rule && is_literal(f) ? item_text(f) : to_string(f);
  return made;
}

StatementSyntax statement_syntax(const Formula& f, bool as_formula) {
  const bool in_rule = !as_formula && has_rule_syntax(f);
  const auto items = [&](const std::vector<const Formula*>& formulas) {
    std::vector<FormulaSyntax> made;
    for (const Formula* item : formulas) {
      made.push_back(syntax_of(*item, in_rule));
      if (in_rule) made.back().text = item_text(*item);
    }
    return made;
  };
  const RuleView rule = as_rule(f);
  return {as_formula ? sentence_text(f) : statement_text(f), syntax_of(f, false), items(rule.head),
          items(rule.body)};
}

}  // namespace

TheorySyntax theory_syntax(const Theory& theory, bool as_formulas) {
  TheorySyntax made;
  made.text = theory_text(theory, as_formulas, [&](const Formula& f, bool as_formula) {
    return made.statements.emplace_back(statement_syntax(f, as_formula)).text;
  });
  const Predicates minimized = minimized_predicates(theory);
  for (const Predicate& predicate : signature(theory)) {
    if (predicate.name.is_graph()) continue;
    made.predicates.push_back(to_string(predicate));
    if (minimized.contains(predicate)) made.minimized.push_back(to_string(predicate));
  }
  for (const Term& term : written_terms(theory)) made.universe.push_back(to_string(term));
  return made;
}

}  // namespace smcirc
