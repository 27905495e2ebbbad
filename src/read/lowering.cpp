#include "read/lowering.hpp"

#include <algorithm>

#include "logic/rule.hpp"
#include "read/term_parser.hpp"

namespace smcirc {
namespace {

/// Whether the variables that occur only here are local to it.
bool is_implicit_scope(const Formula& f) {
  return f.is(Connective::BodyConditional) || f.is(Connective::HeadConditional) ||
         (f.is(Connective::Element) && f.tuple != Formula::Tuple::Listed);
}

std::vector<Name> locals_of(const Formula& f, const Names& outer) {
  std::vector<Name> locals;
  for (const Name variable : free_variables(f))
    if (!outer.contains(variable)) locals.push_back(variable);
  return locals;
}

/// clingo's name for an atom with anonymous variables: they are alike, and differ from all other terms.
Term projection_of(const Term& term) {
  if (term.is_value()) return term;
  if (term.is_variable() && is_anonymous(term.name)) return Term::function(Name("#any"), {});
  if (term.kind != Term::Kind::Function) return Term::function(Name("#bound"), {term});
  Terms arguments;
  for (const Term& argument : term.arguments) arguments.push_back(projection_of(argument));
  return Term::function(term.name, std::move(arguments));
}

/// Terms that tell a literal from any other. As in clingo, equal atoms are one member wherever they are
/// written, and each written comparison or truth constant, numbered by `occurrence`, is a member of its own.
void add_identity(const Formula& literal, std::int64_t occurrence, Terms& tuple) {
  if (literal.is(Connective::Atom)) return tuple.push_back(Term::function(literal.name, literal.terms));
  if (literal.is(Connective::Exists))
    return tuple.push_back(projection_of(Term::function(literal.parts[0].name, literal.parts[0].terms)));
  for (const Formula& part : literal.parts) add_identity(part, occurrence, tuple);
  tuple.insert(tuple.end(), literal.terms.begin(), literal.terms.end());
  tuple.push_back(Term::integer(literal.is(Connective::Not) ? 0 : occurrence));
}

void name_intervals_in(Term& term, FreshVariables& fresh, Formulas& equations) {
  for (Term& argument : term.arguments) name_intervals_in(argument, fresh, equations);
  if (term.kind != Term::Kind::Interval) return;
  const Term variable = Term::variable(fresh.next("I"));
  equations.push_back(comparison(variable, Relation::Equal, std::exchange(term, variable)));
}

bool has_anonymous(const Formula& f) { return std::ranges::any_of(free_variables(f), is_anonymous); }

void name_computed(Term& term, FreshVariables& fresh, Formulas& equations) {
  if (term.kind == Term::Kind::Function)
    for (Term& argument : term.arguments) name_computed(argument, fresh, equations);
  if (term.kind == Term::Kind::Function || !computes(term) ||
      std::ranges::any_of(variables_of(term), is_anonymous))
    return;
  const Term variable = Term::variable(fresh.next("I"));
  equations.push_back(comparison(variable, Relation::Equal, std::exchange(term, variable)));
}

bool is_bounded(const Formula& aggregate) {
  return !aggregate.terms.empty() || aggregate.functions[0] == Aggregation::Odd ||
         aggregate.functions[0] == Aggregation::Even;
}

Formula has_value(const Term& term) { return comparison(term, Relation::Equal, term); }

/// The choice that an element of a head makes, and its condition; none unless it names an atom.
std::optional<std::pair<Formula, Formula>> choice_of(const Formula& member, Aggregation function) {
  const Formulas& sides = member.parts[0].parts;
  if (!sides[0].is(Connective::Atom)) return std::nullopt;
  Formulas conditions{sides[1]};
  for (const Term& term : member.terms)  // An element whose tuple has no value chooses nothing.
    if (computes(term) && term != Term::function(sides[0].name, sides[0].terms))
      conditions.push_back(has_value(term));
  const bool sums = function == Aggregation::Sum || function == Aggregation::SumPlus;
  if (function != Aggregation::Count && member.terms.empty()) return std::nullopt;
  if (sums && !member.terms[0].is_integer())  // Nor does one whose weight is no integer.
    conditions.push_back(has_value(Term::binary(Operator::Add, member.terms[0], Term::integer(0))));
  return std::pair(compound(Connective::Choice, sides[0]), conjunction(std::move(conditions)));
}

}  // namespace

// The formula is about to be written twice, and both copies must take the same value of an interval.
void Lowering::name_intervals(Formula& f, Formulas& equations) {
  if (f.is_scope()) return;
  const bool is_named =
      f.is(Connective::Comparison) && f.relations[0] == Relation::Equal && f.terms[0].is_variable();
  if (!is_named)
    for (Term& term : f.terms) name_intervals_in(term, *fresh_, equations);
  for (Formula& part : f.parts) name_intervals(part, equations);
}

// `not p(t,_)` is `not ?[_]:p(t,_)`. That quantifier must not take the values of t for its own, so they are
// named by `equations`, which join the body or the condition that the literal stands in.
void Lowering::project(Formula& f, Formulas* equations) {
  const auto project_into = [&](Formula& part, Formula& conditions) {
    Formulas own;
    project(part, &own);
    if (!own.empty()) conditions = conjunction(std::move(conditions), conjunction(std::move(own)));
  };
  if (f.is(Connective::Not) && f.parts[0].is(Connective::Atom) && has_anonymous(f)) {
    for (Term& term : f.parts[0].terms)
      if (equations != nullptr) name_computed(term, *fresh_, *equations);
    f.parts[0] = projected(std::move(f.parts[0]));
  } else if (f.is(Connective::Element) && f.tuple == Formula::Tuple::Listed) {
    const Names written = all_variables(f);
    project_into(f.parts[0], f.parts[0]);
    for (const Name variable : free_variables(f))
      if (is_anonymous(variable) || !written.contains(variable)) f.variables.push_back(variable);
  } else if (f.is(Connective::Element)) {
    Formulas& sides = f.parts[0].parts;
    for (Formula& side : sides) project_into(side, sides[1]);
  } else if (f.is(Connective::BodyConditional)) {
    for (Formula& literal :
         f.parts[0].is(Connective::Or) ? std::span(f.parts[0].parts) : std::span(f.parts).first(1))
      project_into(literal, literal);
    project_into(f.parts[1], f.parts[1]);
  } else if (f.is(Connective::HeadConditional)) {
    project(f.parts[0], nullptr);
    project_into(f.parts[1], f.parts[1]);
  } else if (f.is(Connective::Implies)) {
    project_into(f.parts[0], f.parts[0]);
    project(f.parts[1], nullptr);
  } else {
    for (Formula& part : f.parts) project(part, equations);
  }
}

Formula Lowering::domains_of(const Names& variables) const {
  Formulas atoms;
  if (current_ != nullptr && current_->where.file != nullptr && current_->where.file->bundled)
    return truth(true);
  for (const Name variable : variables)
    for (auto [entry, end] = domains_.equal_range(variable); entry != end; ++entry) {
      // With `#domain edge(X,Y).`, a lone X ranges over the first components.
      std::vector<Name> others;
      for (const Name other : free_variables(entry->second))
        if (!variables.contains(other)) others.push_back(other);
      Formula domain = others.empty() ? entry->second : exists(std::move(others), entry->second);
      if (std::ranges::count(atoms, domain) == 0) atoms.push_back(std::move(domain));
    }
  return conjunction(std::move(atoms));
}

void Lowering::add_domains(Formula& f) const {
  if (domains_.empty()) return;
  rewrite(f, [&](Formula& g) {
    if (g.variables.empty()) return;
    Formula domains = domains_of({g.variables.begin(), g.variables.end()});
    if (const std::optional<ConditionalView> view = as_head_conditional(g)) {
      g = head_conditional(g.variables, *view->literal, conjunction(view->condition, std::move(domains)));
    } else if (!domains.is(Connective::True)) {
      restrict_scope(g, std::move(domains));
    }
  });
  f = provided(domains_of(free_variables(f)), f);
}

void Lowering::add_globals(const Formula& f, Names& globals) const {
  if (is_implicit_scope(f)) {
    // gringo 3 adds a declared variable's domain to the body, which makes the variable global. Elsewhere,
    // one that a condition or a tuple mentions stays local.
    const bool chooses = f.is(Connective::Element) && f.tuple != Formula::Tuple::Written;
    const Names conditioned = free_variables(chooses ? f.parts[0].parts[1] : f);
    for (const Name variable : free_variables(f))
      if (domains_.contains(variable) && (current_->lparse || !conditioned.contains(variable)))
        globals.insert(variable);
    return;
  }
  Names inner;
  for (const Term& term : f.terms) collect_variables(term, inner);
  for (const Formula& part : f.parts) add_globals(part, f.variables.empty() ? globals : inner);
  for (const Name variable : f.variables) inner.erase(variable);
  globals.merge(inner);
}

void Lowering::lower_element(Formula& member, const Names& outer) {
  Formulas& sides = member.parts[0].parts;
  if (!sides[0].is(Connective::True)) {  // The literal is used twice: counted or chosen, and as a condition.
    Formulas conditions{sides[1]};
    name_intervals(sides[0], conditions);
    for (Term& term : member.terms) name_intervals_in(term, *fresh_, conditions);
    sides[1] = conjunction(std::move(conditions));
  }
  member.variables = locals_of(member, outer);
  if (member.tuple == Formula::Tuple::Literal) add_identity(sides[0], ++occurrences_, member.terms);
  if (member.tuple == Formula::Tuple::Occurrence) {
    member.terms.push_back(Term::integer(++occurrences_));
    for (const Name local : member.variables) member.terms.push_back(Term::variable(local));
  }
  member.tuple = Formula::Tuple::Listed;
}

void Lowering::lower_conditional(Formula& f, const Names& outer) {
  const bool head = f.is(Connective::HeadConditional);
  Formulas conditions{truth(true)};
  if (head) name_intervals(f.parts[1], conditions);
  conditions[0] = std::move(f.parts[1]);
  f.parts[1] = conjunction(std::move(conditions));
  std::vector<Name> locals = locals_of(f, outer);
  f = (head ? head_conditional : body_conditional)(std::move(locals), std::move(f.parts[0]),
                                                   std::move(f.parts[1]));
}

// Within a formula: ∀X (condition → {atom}) for each element, and ¬¬ of the bounds.
void Lowering::lower_head_aggregate(Formula& f, const Names& outer) {
  Formula aggregate = std::move(f.parts[0]);
  Formulas parts;
  for (Formula& member : aggregate.parts[0].parts) {
    lower_element(member, outer);
    if (auto choice = choice_of(member, aggregate.functions[0])) {
      Formula rule = provided(std::move(choice->second), std::move(choice->first));
      const bool needs_scope = !member.variables.empty() || std::ranges::any_of(member.terms, computes);
      parts.push_back(needs_scope ? forall(member.variables, std::move(rule)) : std::move(rule));
    }
    member.parts[0] = conjunction(std::move(member.parts[0].parts));
  }
  if (is_bounded(aggregate)) parts.push_back(double_negation(std::move(aggregate)));
  f = conjunction(std::move(parts));
}

void Lowering::lower(Formula& f, const Names& outer) {
  if (f.is(Connective::HeadAggregate)) return lower_head_aggregate(f, outer);
  if (f.is(Connective::BodyConditional) || f.is(Connective::HeadConditional))
    return lower_conditional(f, outer);
  if (is_implicit_scope(f)) {
    lower_element(f, outer);
    f.parts[0] = conjunction(std::move(f.parts[0].parts));
    return;
  }
  Names inner;
  if (!f.variables.empty()) {
    inner = outer;
    inner.insert(f.variables.begin(), f.variables.end());
  }
  for (Formula& part : f.parts) lower(part, f.variables.empty() ? outer : inner);
}

Formulas Lowering::split_choice_rule(Formula body, Formula head, const Names& globals) {
  lower(body, globals);
  Formula& aggregate = head.parts[0];
  Formulas conditions{std::move(body)};
  for (const Term& bound : aggregate.terms)  // An undefined bound takes the choices with it.
    if (computes(bound)) conditions.push_back(has_value(bound));
  const Formula premise = conjunction(conditions);
  Formulas rules;
  for (Formula& member : aggregate.parts[0].parts) {
    lower_element(member, globals);
    if (auto choice = choice_of(member, aggregate.functions[0]))
      rules.push_back(provided(conjunction(premise, std::move(choice->second)), std::move(choice->first)));
    member.parts[0] = conjunction(std::move(member.parts[0].parts));
  }
  if (is_bounded(aggregate))
    rules.push_back(
        implication(conjunction(std::move(conditions[0]), negation(std::move(aggregate))), truth(false)));
  return rules;
}

Formulas Lowering::statements(ParsedStatement parsed) {
  current_ = &parsed;
  Formula& f = parsed.formula;
  Formulas results;
  if (has_anonymous(f)) {
    fresh_.emplace(f);
    project(f, nullptr);
  }
  if (any_subformula(
          f, [](const Formula& g) { return is_implicit_scope(g) || g.is(Connective::HeadAggregate); })) {
    fresh_.emplace(f);
    Names globals;
    add_globals(f, globals);
    if (f.is(Connective::HeadAggregate)) {
      results = split_choice_rule(truth(true), std::move(f), globals);
    } else if (f.is(Connective::Implies) && f.parts[1].is(Connective::HeadAggregate)) {
      results = split_choice_rule(std::move(f.parts[0]), std::move(f.parts[1]), globals);
    } else {
      lower(f, globals);
      results.push_back(std::move(f));
    }
  } else {
    results.push_back(std::move(f));
  }
  for (Formula& result : results) add_domains(result);
  current_ = nullptr;
  run_.poll();
  return results;
}

Output Lowering::output(ParsedStatement parsed) {
  current_ = &parsed;
  Formula& member = parsed.formula;
  fresh_.emplace(member);
  project(member, nullptr);
  Names globals;
  for (const Term& term : member.terms) collect_variables(term, globals);
  add_globals(member.parts[0], globals);
  lower(member.parts[0], globals);
  lower_element(member, {});
  Formula condition = conjunction(std::move(member.parts[0].parts));
  // The tuple rides in an atom while the domains are added, so that its variables get theirs.
  Formula rule = implication(std::move(condition), atom({}, std::move(member.terms)));
  add_domains(rule);
  current_ = nullptr;
  return {std::move(rule.parts[1].terms), std::move(rule.parts[0]), parsed.where};
}

}  // namespace smcirc
