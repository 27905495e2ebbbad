#include "language/logic/formula.hpp"

#include <algorithm>
#include <utility>

namespace smcirc {
namespace {

Formula flattened(Connective kind, Connective unit, Formulas parts) {
  Formulas flat;
  for (Formula& part : parts) {
    if (part.is(kind))
      std::ranges::move(part.parts, std::back_inserter(flat));
    else if (!part.is(unit))
      flat.push_back(std::move(part));
  }
  if (flat.size() == 1) return std::move(flat[0]);
  return flat.empty() ? compound(unit, Formulas{}) : compound(kind, std::move(flat));
}

void collect_operands(const Formula& f, Connective kind, Connective unit, std::vector<const Formula*>& out) {
  if (f.is(kind)) {
    for (const Formula& part : f.parts) collect_operands(part, kind, unit, out);
  } else if (!f.is(unit)) {
    out.push_back(&f);
  }
}

void collect_free(const Formula& f, Names& free) {
  Names inner;
  Names& target = f.variables.empty() ? free : inner;
  for (const Term& term : f.terms) collect_variables(term, target);
  for (const Formula& part : f.parts) collect_free(part, target);
  for (const Name variable : f.variables) inner.erase(variable);
  free.merge(inner);
}

void substitute_in_place(Formula& f, const Substitution& substitution) {
  const bool shadows = std::ranges::any_of(f.variables, [&](Name v) { return substitution.contains(v); });
  Substitution narrowed;
  if (shadows) {
    narrowed = substitution;
    for (const Name variable : f.variables) narrowed.erase(variable);
  }
  const Substitution& active = shadows ? narrowed : substitution;
  for (Term& term : f.terms) term = substitute(term, active);
  for (Formula& part : f.parts) substitute_in_place(part, active);
}

void rename_where(Formula& f, FreshVariables& fresh, FunctionRef<bool(Name)> needs_new_name) {
  Substitution renaming;
  for (Name& variable : f.variables) {
    if (!needs_new_name(variable)) continue;
    const Name renamed = fresh.next(variable.text());
    renaming[variable] = Term::variable(renamed);
    variable = renamed;
  }
  if (!renaming.empty()) substitute_in_place(f, renaming);
  for (Formula& part : f.parts) rename_where(part, fresh, needs_new_name);
}

Formula scope_over(Connective kind, std::vector<Name> variables, Formula f) {
  Formula result = compound(kind, std::move(f));
  result.variables = std::move(variables);
  return result;
}

}  // namespace

Formula truth(bool value) { return compound(value ? Connective::True : Connective::False, Formulas{}); }

Formula atom(Name name, Terms arguments) {
  Formula f;
  f.kind = Connective::Atom;
  f.name = name;
  f.terms = std::move(arguments);
  return f;
}

Formula comparison(Term left, Relation relation, Term right) {
  Formula f;
  f.kind = Connective::Comparison;
  f.set_relation(relation);
  f.terms.push_back(std::move(left));
  f.terms.push_back(std::move(right));
  return f;
}

Formula compound(Connective kind, Formulas parts) {
  Formula f;
  f.kind = kind;
  f.parts = std::move(parts);
  return f;
}

Formula compound(Connective kind, Formula part) {
  Formula f = compound(kind, Formulas{});
  f.parts.push_back(std::move(part));
  return f;
}

Formula compound(Connective kind, Formula left, Formula right) {
  Formula f = compound(kind, Formulas{});
  f.parts.reserve(2);
  f.parts.push_back(std::move(left));
  f.parts.push_back(std::move(right));
  return f;
}

Formula negation(Formula f) { return compound(Connective::Not, std::move(f)); }
Formula double_negation(Formula f) { return negation(negation(std::move(f))); }
Formula conjunction(Formulas parts) { return flattened(Connective::And, Connective::True, std::move(parts)); }
Formula disjunction(Formulas parts) { return flattened(Connective::Or, Connective::False, std::move(parts)); }

Formula conjunction(Formula left, Formula right) {
  return conjunction(compound(Connective::And, std::move(left), std::move(right)).parts);
}

Formula implication(Formula antecedent, Formula consequent) {
  return compound(Connective::Implies, std::move(antecedent), std::move(consequent));
}

Formula equivalence(Formula left, Formula right) {
  return compound(Connective::Iff, std::move(left), std::move(right));
}
Formula choice(Formula chosen) { return compound(Connective::Choice, std::move(chosen)); }
Formula set_of(Formulas elements) { return compound(Connective::Set, std::move(elements)); }

Formula aggregate(Aggregation function, Notation notation, Formula set) {
  Formula f = compound(Connective::Aggregate, std::move(set));
  f.set_functions(function);
  f.notation = notation;
  return f;
}

Formula aggregate(Aggregation function, Notation notation, Formula set, Relation relation, Term bound) {
  Formula f = aggregate(function, notation, std::move(set));
  f.add_bound(relation, std::move(bound));
  return f;
}

Formula aggregate_pair(Aggregation left_function, Formula left, Relation relation, Aggregation right_function,
                       Formula right) {
  Formula f = compound(Connective::AggregatePair, std::move(left), std::move(right));
  f.set_functions(left_function, right_function);
  f.set_relation(relation);
  f.notation = Notation::Alog;
  return f;
}

Formula set_relation(Formula left, Relation relation, Formula right) {
  Formula f = compound(Connective::SetRelation, std::move(left), std::move(right));
  f.set_relation(relation);
  return f;
}

Formula set_introduction(Name introduced, Formula relation) {
  Formula f = compound(Connective::SetIntroduction, std::move(relation));
  f.name = introduced;
  return f;
}

Term as_term(const Formula& atom) {
  Term term = Term::function(atom.name, atom.terms);
  fold(term);
  return term;
}

Formula provided(Formula condition, Formula f) {
  if (condition.is(Connective::True)) return f;
  if (!f.is(Connective::Implies)) return implication(std::move(condition), std::move(f));
  f.antecedent() = conjunction(std::move(f.antecedent()), std::move(condition));
  return f;
}

Formula forall(std::vector<Name> variables, Formula f) {
  return scope_over(Connective::Forall, std::move(variables), std::move(f));
}

Formula exists(std::vector<Name> variables, Formula f) {
  return scope_over(Connective::Exists, std::move(variables), std::move(f));
}

Formula element(std::vector<Name> variables, Terms tuple, Formula condition) {
  Formula f = scope_over(Connective::Element, std::move(variables), std::move(condition));
  f.terms = std::move(tuple);
  return f;
}

Formula general_atom(Predicate predicate) {
  return atom(predicate.name, as_terms(numbered_variables("X", predicate.arity)));
}

std::optional<Formula> as_atom(const Term& term) {
  if (term.kind == Term::Kind::Function && !term.name.empty()) return atom(term.name, term.arguments);
  if (!term.is_value() || term.symbol.name().empty() || term.symbol.kind() == Symbol::Kind::String)
    return std::nullopt;
  Terms arguments;
  for (const Symbol argument : term.symbol.arguments()) arguments.push_back(Term::value(argument));
  return atom(term.symbol.name(), std::move(arguments));
}

Formula extension_of(Predicate predicate) {
  const std::vector<Name> variables = numbered_variables("X", predicate.arity);
  Formula members = element(variables, as_terms(variables), general_atom(predicate));
  return compound(Connective::Set, std::move(members));
}

Formula tuples_equal(const Terms& left, const Terms& right) {
  if (left.size() != right.size()) return truth(false);
  Formulas equations;
  for (std::size_t i = 0; i < left.size(); ++i)
    equations.push_back(comparison(left[i], Relation::Equal, right[i]));
  return conjunction(std::move(equations));
}

void restrict_scope(Formula& scope, Formula condition) {
  Formula& body = scope.body();
  body = scope.is(Connective::Forall) ? provided(std::move(condition), std::move(body))
                                      : conjunction(std::move(body), std::move(condition));
}

std::vector<const Formula*> conjuncts(const Formula& f) {
  std::vector<const Formula*> out;
  collect_operands(f, Connective::And, Connective::True, out);
  return out;
}

std::vector<const Formula*> disjuncts(const Formula& f) {
  std::vector<const Formula*> out;
  collect_operands(f, Connective::Or, Connective::False, out);
  return out;
}

const Formula& without_negations(const Formula& f) {
  return f.is(Connective::Not) ? without_negations(f.operand()) : f;
}

Predicate introduced_predicate(const Formula& introduction) {
  const Formula& first_set = introduction.operand().left();
  return {introduction.name, first_set.first_element().terms.size()};
}

void visit(const Formula& f, FunctionRef<void(const Formula&)> visitor) {
  visitor(f);
  for (const Formula& part : f.parts) visit(part, visitor);
}

void rewrite(Formula& f, FunctionRef<void(Formula&)> visitor) {
  for (Formula& part : f.parts) rewrite(part, visitor);
  visitor(f);
}

bool any_subformula(const Formula& f, FunctionRef<bool(const Formula&)> test) {
  return test(f) ||
         std::ranges::any_of(f.parts, [&](const Formula& part) { return any_subformula(part, test); });
}

bool has_set_atom(const Formula& f) {
  return any_subformula(f, [](const Formula& g) { return g.is_set_atom(); });
}

bool mentions(const Formula& f, const Predicates& predicates) {
  return any_subformula(
      f, [&](const Formula& g) { return g.is(Connective::Atom) && predicates.contains(g.predicate()); });
}

void collect_predicates(const Formula& f, Predicates& predicates) {
  if (f.is(Connective::Atom) && !f.name.is_bound()) predicates.insert(f.predicate());
  for (const Formula& part : f.parts) collect_predicates(part, predicates);
}

Predicates predicates_of(const Formula& f) {
  Predicates predicates;
  collect_predicates(f, predicates);
  return predicates;
}

Names free_variables(const Formula& f) {
  Names free;
  collect_free(f, free);
  return free;
}

Names all_variables(const Formula& f) {
  Names names;
  visit(f, [&](const Formula& g) {
    names.insert(g.variables.begin(), g.variables.end());
    for (const Term& term : g.terms) collect_variables(term, names);
  });
  return names;
}

Formula substitute(const Formula& f, const Substitution& substitution) {
  Formula result = f;
  substitute_in_place(result, substitution);
  return result;
}

Formula universal_closure(Formula f) {
  const Names free = free_variables(f);
  return forall({free.begin(), free.end()}, std::move(f));
}

Name FreshVariables::next(const std::string& stem) {
  for (;;) {
    const Name name(stem + std::to_string(++counters_[stem]));
    if (used_.insert(name).second) return name;
  }
}

FreshPredicates::FreshPredicates(const Predicates& used) {
  for (const Predicate& predicate : used)
    used_.insert(predicate.name.is_negative() ? predicate.name.complement() : predicate.name);
}

Name FreshPredicates::next(const std::string& stem) {
  Name name(stem);
  while (!used_.insert(name).second) name = Name(stem + std::to_string(++counters_[stem] + 1));
  return name;
}

void rename_apart(Formula& f) {
  FreshVariables fresh(f);
  Names seen = free_variables(f);
  rename_where(f, fresh, [&](Name variable) { return !seen.insert(variable).second; });
}

void rename_bound(Formula& f, FreshVariables& fresh) {
  fresh.avoid(f);
  rename_where(f, fresh, [](Name) { return true; });
}

}  // namespace smcirc
