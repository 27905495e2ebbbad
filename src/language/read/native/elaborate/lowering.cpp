#include "language/read/native/elaborate/lowering.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "language/logic/rule.hpp"
#include "language/logic/second_order.hpp"
#include "language/read/native/elaborate/arguments.hpp"
#include "language/read/native/elaborate/passes.hpp"

namespace smcirc {
namespace {

using ElementCounts = phrase::Element::Counts;

Term folded(Term term) {
  fold(term);
  return term;
}

std::vector<Name> locals_of(const Formula& f, const Names& outer) {
  std::vector<Name> locals;
  for (const Name variable : free_variables(f))
    if (!outer.contains(variable)) locals.push_back(variable);
  return locals;
}

Names with(Names names, const std::vector<Name>& more) {
  names.insert(more.begin(), more.end());
  return names;
}

std::vector<Name> listed_variables(const phrase::Element& set_name) {
  std::vector<Name> variables;
  for (const Pool& listed : set_name.tuple)
    if (std::ranges::count(variables, listed.first.name) == 0) variables.push_back(listed.first.name);
  return variables;
}

/// clingo's name for an atom with anonymous variables: they are alike, and differ from all other terms.
Term projection_of(const Term& term) {
  if (is_ground(term)) return term;
  if (term.is_variable() && is_anonymous(term.name)) return Term::function(Name("#any"), {});
  if (term.kind != Term::Kind::Function) return Term::function(Name("#bound"), {term});
  Terms arguments;
  for (const Term& argument : term.arguments) arguments.push_back(projection_of(argument));
  return Term::function(term.name, std::move(arguments));
}

/// Terms that tell a literal from any other. As in clingo, equal atoms are one member wherever they are
/// written, and each written comparison or truth constant, numbered by `occurrence`, is a member of its own.
void add_identity(const Formula& literal, std::int64_t occurrence, Terms& tuple) {
  if (literal.is(Connective::Atom)) return tuple.push_back(as_term(literal));
  if (literal.is(Connective::Exists) && literal.body().is(Connective::Atom) &&
      std::ranges::all_of(literal.variables, is_anonymous))
    return tuple.push_back(projection_of(as_term(literal.body())));
  if (literal.is_scope()) {
    const Names variables = free_variables(literal);
    std::ranges::copy(as_terms({variables.begin(), variables.end()}), std::back_inserter(tuple));
    return tuple.push_back(Term::integer(occurrence));
  }
  for (const Formula& part : literal.parts) add_identity(part, occurrence, tuple);
  tuple.insert(tuple.end(), literal.terms.begin(), literal.terms.end());
  tuple.push_back(Term::integer(literal.is(Connective::Not) ? 0 : occurrence));
}

void name_term(Term& term, FreshVariables& fresh, Formulas& equations) {
  const Term variable = Term::variable(fresh.next("I"));
  equations.push_back(comparison(variable, Relation::Equal, std::exchange(term, variable)));
}

void name_intervals_in(Term& term, FreshVariables& fresh, Formulas& equations) {
  for (Term& argument : term.arguments) name_intervals_in(argument, fresh, equations);
  if (term.kind == Term::Kind::Interval) name_term(term, fresh, equations);
}

bool can_be_chosen(const Formula& f) {
  return f.is(Connective::Atom) || std::ranges::any_of(f.conclusions(), can_be_chosen);
}

/// `{F}` is F ∨ ¬F, for a formula as for an atom.
Formula choice_of(Formula f) {
  if (f.is(Connective::Atom)) return choice(std::move(f));
  Formula denied = negation(f);
  return compound(Connective::Or, std::move(f), std::move(denied));
}

Formula has_value(const Term& term) { return comparison(term, Relation::Equal, term); }

void name_computed(Term& term, FreshVariables& fresh, Formulas& equations) {
  if (is_ground(term) && !contains(term, Term::Kind::Interval)) {
    // It stays in place, as it would with numbers for its placeholders.
    if (computes(term)) equations.push_back(has_value(term));
  } else if (term.kind == Term::Kind::Function)
    for (Term& argument : term.arguments) name_computed(argument, fresh, equations);
  else if (computes(term) && std::ranges::none_of(variables_of(term), is_anonymous))
    name_term(term, fresh, equations);
}

Formula with_bounds(const phrase::Aggregate& written, Formula set) {
  Formula f = smcirc::aggregate(written.function, written.notation, std::move(set));
  for (const phrase::Bound& bound : written.bounds) f.add_bound(bound.relation, folded(bound.term.first));
  return f;
}

}  // namespace

template <class Whole>
void Lowering::enter(Whole& whole, const Origin& origin) {
  static const Domains none;
  domains_ = origin.where.file != nullptr && origin.where.file->bundled ? &none : &declared_domains_;
  lparse_ = origin.lparse;
  Names used = phrase::variables_in(whole);
  for (const auto& [variable, domain] : declared_domains_) used.insert(variable);
  fresh_ = FreshVariables(std::move(used));
}

// gringo 3 adds a declared variable's domain to the body, which makes the variable global. Elsewhere, one
// that a condition or a tuple mentions stays local.
void Lowering::add_globals(phrase::Element& member, Names& globals) const {
  if (member.counts == ElementCounts::Listed) {
    Names inner;
    add_globals(*member.condition, inner);
    for (const Name variable : listed_variables(member)) inner.erase(variable);
    std::erase_if(inner, is_anonymous);
    return globals.merge(inner);
  }
  const Names all = phrase::variables_in(member);
  const Names conditioned =
      member.counts == ElementCounts::Tuple ? all : phrase::variables_in(*member.condition);
  for (const Name variable : all)
    if (domains_->contains(variable) && (lparse_ || !conditioned.contains(variable)))
      globals.insert(variable);
}

void Lowering::add_globals(Phrase& f, Names& globals) const {
  if (f.as<phrase::Conditional>() != nullptr) {
    for (const Name variable : phrase::variables_in(f))
      if (lparse_ && domains_->contains(variable)) globals.insert(variable);
  } else if (auto* const scope = f.as<phrase::Quantification>()) {
    Names inner;
    add_globals(*scope->body, inner);
    for (const Name variable : scope->variables) inner.erase(variable);
    globals.merge(inner);
  } else {
    const auto descend = [&](auto& child) { add_globals(child, globals); };
    phrase::visit_children(f,
                           {[&](Pool& term) { collect_variables(term.first, globals); }, descend, descend});
  }
}

// The formula is about to be written twice, and both copies must take the same value of an interval.
void Lowering::name_intervals(Formula& f, Formulas& equations) {
  if (f.is_scope()) return;
  const bool is_named =
      f.is(Connective::Comparison) && f.relation() == Relation::Equal && f.left_term().is_variable();
  if (!is_named)
    for (Term& term : f.terms) name_intervals_in(term, fresh_, equations);
  for (Formula& part : f.parts) name_intervals(part, equations);
}

// `not p(t,_)` is `not ?[_]:p(t,_)`. That quantifier must not take the values of t for its own, so they are
// named by equations, which join the body or the condition that the literal stands in.
Formula Lowering::negated(Phrase operand, const Names& outer, Formulas* equations) {
  const bool is_call = operand.as<phrase::Call>() != nullptr;
  Formula f = formula(std::move(operand), outer, equations);
  std::vector<Name> anonymous;
  if (f.is(Connective::Atom) || is_call)
    std::ranges::copy_if(free_variables(f), std::back_inserter(anonymous), is_anonymous);
  if (anonymous.empty()) return negation(std::move(f));
  if (equations != nullptr)
    for (Term& term : f.terms) name_computed(term, fresh_, *equations);
  return negation(exists(std::move(anonymous), std::move(f)));
}

Formula Lowering::conditions(Phrase f, const Names& outer) {
  Formulas equations;
  Formula lowered = formula(std::move(f), outer, &equations);
  return equations.empty() ? lowered : conjunction(std::move(lowered), conjunction(std::move(equations)));
}

Formula Lowering::conditional(phrase::Conditional f, const Names& outer) {
  Formulas alternatives;  // Of a pool.
  if (auto* const pooled = f.literal->as<phrase::Junction>(); pooled != nullptr && !pooled->conjunctive)
    for (Phrase& one : pooled->operands) alternatives.push_back(conditions(std::move(one), outer));
  else
    alternatives.push_back(f.in_head ? formula(std::move(*f.literal), outer)
                                     : conditions(std::move(*f.literal), outer));
  for (Formula& alternative : f.in_head ? std::span<Formula>() : alternatives)
    if (Formulas arguments = take_arguments(alternative); !arguments.empty())
      alternative = conjunction(std::move(alternative), conjunction(std::move(arguments)));
  Formula literal = disjunction(std::move(alternatives));
  Formula condition = conditions(std::move(*f.condition), outer);
  Formulas equations;
  if (f.in_head) name_intervals(condition, equations);
  condition = conjunction(std::move(condition), conjunction(std::move(equations)));
  std::vector<Name> locals = locals_of(implication(condition, literal), outer);
  return (f.in_head ? head_conditional : body_conditional)(std::move(locals), std::move(literal),
                                                           std::move(condition));
}

Lowering::Member Lowering::member(phrase::Element written, const Names& outer) {
  Member made;
  for (Pool& term : written.tuple) made.tuple.push_back(folded(std::move(term.first)));
  if (written.counts == ElementCounts::Listed) {
    made.variables = listed_variables(written);
    made.condition = conditions(std::move(*written.condition), with(outer, made.variables));
    std::ranges::copy(locals_of(made.as_element(), outer), std::back_inserter(made.variables));
    return made;
  }
  Formulas equations;
  made.literal = formula(std::move(*written.literal), outer, &equations);
  std::ranges::move(take_arguments(made.literal), std::back_inserter(equations));
  if (!made.literal.is(Connective::True)) {  // It is used twice: counted or chosen, and as a condition.
    name_intervals(made.literal, equations);
    for (Term& term : made.tuple) name_intervals_in(term, fresh_, equations);
  }
  made.condition =
      conjunction(conditions(std::move(*written.condition), outer), conjunction(std::move(equations)));
  made.variables = locals_of(made.as_element(), outer);
  if (written.counts == ElementCounts::Literal) add_identity(made.literal, ++occurrences_, made.tuple);
  if (written.counts == ElementCounts::Occurrence) {
    made.tuple.push_back(Term::integer(++occurrences_));
    std::ranges::copy(as_terms(made.variables), std::back_inserter(made.tuple));
  }
  return made;
}

Formula Lowering::set(phrase::Set written, const Names& outer) {
  Formulas members;
  for (phrase::Element& one : written.elements) members.push_back(member(std::move(one), outer).as_element());
  return set_of(std::move(members));
}

Lowering::Head Lowering::head(phrase::Aggregate written, const Names& outer) {
  Head made;
  Formulas members;
  for (phrase::Element& one : written.set.elements) {
    Member choice = member(std::move(one), outer);
    members.push_back(choice.as_element());
    if (!can_be_chosen(choice.literal) || (uses_weights(written.function) && choice.tuple.empty())) continue;
    // An element chooses nothing where its tuple has no value, or its weight is no integer.
    Formulas guards{std::move(choice.condition)};
    for (const Term& term : choice.tuple)
      if (computes(term) && (!choice.literal.is(Connective::Atom) || term != as_term(choice.literal)))
        guards.push_back(has_value(term));
    if (uses_weights(written.function) && is_additive(written.function) && !choice.tuple[0].is_integer())
      guards.push_back(has_value(Term::binary(Operator::Add, choice.tuple[0], Term::integer(0))));
    choice.condition = conjunction(std::move(guards));
    made.choices.push_back(std::move(choice));
  }
  if (!written.bounds.empty() || is_parity(written.function))
    made.test = with_bounds(written, set_of(std::move(members)));
  return made;
}

// One that chooses, within a formula: ∀X (condition → {atom}) for each element, and ¬¬ of the bounds.
Formula Lowering::aggregate(phrase::Aggregate written, const Names& outer) {
  if (!written.chooses) return with_bounds(written, set(std::move(written.set), outer));
  Head parts = head(std::move(written), outer);
  Formulas all;
  for (Member& one : parts.choices) {
    Formula rule = provided(std::move(one.condition), choice_of(std::move(one.literal)));
    const bool needs_scope = !one.variables.empty() || std::ranges::any_of(one.tuple, computes);
    all.push_back(needs_scope ? forall(one.variables, std::move(rule)) : std::move(rule));
  }
  if (parts.test) all.push_back(double_negation(std::move(*parts.test)));
  return conjunction(std::move(all));
}

Formula Lowering::call(phrase::Call written, const Names& outer) {
  Terms terms;
  for (Pool& term : written.terms) terms.push_back(folded(std::move(term.first)));
  std::vector<PredicateArgument> predicates;
  for (phrase::Set& argument : written.sets) {
    if (!argument.predicate.empty()) {
      predicates.emplace_back(argument.predicate);
      continue;
    }
    Formula members = set(std::move(argument), outer);
    guard_scopes(members, *domains_);
    predicates.emplace_back(std::move(members));
  }
  return calls_.expanded(written, terms, predicates, fresh_);
}

/// What an entry in an operator's list stands for. A name without an arity means each that the matrix has.
Predicates Lowering::predicates_named(const phrase::Listed& listed, const Formula& matrix) const {
  Predicates found;
  const auto fits = [&](const Predicate& p) {
    return p.name == listed.name && listed.arity.value_or(p.arity) == p.arity;
  };
  for (const auto& [symbol, function] : functions_) {
    if (!fits(symbol)) continue;
    if (listed.level != varied_level)
      fail(listed.where, to_string(symbol) + " is a function, which is fixed or varied and never minimized");
    found.insert(graph_of(symbol));
  }
  if (found.empty() && listed.arity) return {{listed.name, *listed.arity}};
  for (const Predicate& used : predicates_of(matrix))
    if (fits(used)) found.insert(used);
  if (found.empty())
    fail(listed.where, "the formula has no predicate " + listed.name.text() + "; give its arity, as in p/1");
  return found;
}

// The matrix is a scope, so that a term takes its values inside the operator or quantifier.
Formula Lowering::second_order(phrase::SecondOrder written, const Names& outer) {
  Formula matrix =
      (written.binder == Binder::Some ? exists : forall)({}, formula(std::move(*written.matrix), outer));
  Formulas bindings;
  for (const phrase::Listed& listed : written.predicates) {
    if (!is_operator(written.binder)) {
      bindings.push_back(binding(listed.name, range_on(listed.arity.value_or(0), listed.sorts)));
      continue;
    }
    for (const Predicate& p : predicates_named(listed, matrix))
      bindings.push_back(binding(p.name, range_on(p.arity), members_of(p), listed.level));
  }
  return smcirc::second_order(written.binder, std::move(bindings), std::move(matrix));
}

void Lowering::define(const ParsedDefinition& definition, const Phrase& body) {
  Names parameters;
  for (const Parameter& parameter : definition.parameters)
    if (!parameter.arity) parameters.insert(parameter.name);
  const auto lowered = [&](bool in_head) {
    Phrase copy = body;
    if (in_head) mark_choices(copy);
    enter(copy, definition.origin);
    fresh_.avoid(atom({}, as_terms({parameters.begin(), parameters.end()})));
    Formula f = formula(std::move(copy), parameters);
    guard_scopes(f, *domains_);
    for (const Name variable : locals_of(f, parameters)) {
      const std::string name = is_anonymous(variable) ? "_" : variable.text();
      fail(narrowed_to(definition.origin.where, name),
           "the variable " + name +
               " is free in this definition; make it a parameter, or bind it with a quantifier");
    }
    return f;
  };
  calls_.add({definition.parameters, lowered(false), lowered(true)});
}

Formula Lowering::formula(Phrase f, const Names& outer, Formulas* equations) {
  const auto part = [&](Box<Phrase>& box) { return formula(std::move(*box), outer); };
  return std::visit(
      Overloaded{
          [](phrase::Constant& p) { return truth(p.value); },
          [](phrase::Atom& p) {
            std::ranges::for_each(p.arguments.first.arguments, fold);
            return atom(p.name, std::move(p.arguments.first.arguments));
          },
          [](phrase::Comparison& p) {
            return comparison(folded(std::move(p.left.first)), p.relation, folded(std::move(p.right.first)));
          },
          [&](phrase::Negation& p) { return negated(std::move(*p.operand), outer, equations); },
          [](phrase::Minus&) -> Formula { throw std::logic_error("a '-' was not settled"); },
          [&](phrase::Junction& p) {
            Formulas operands;
            for (Phrase& operand : p.operands)
              operands.push_back(formula(std::move(operand), outer, p.conjunctive ? equations : nullptr));
            return compound(p.conjunctive ? Connective::And : Connective::Or, std::move(operands));
          },
          [&](phrase::Implication& p) {
            Formula antecedent = conditions(std::move(*p.antecedent), outer);
            return implication(std::move(antecedent), part(p.consequent));
          },
          [&](phrase::Equivalence& p) {
            Formula left = part(p.left);
            return equivalence(std::move(left), part(p.right));
          },
          [&](phrase::Quantification& p) {
            return (p.universal ? forall : exists)(p.variables,
                                                   formula(std::move(*p.body), with(outer, p.variables)));
          },
          [&](phrase::Conditional& p) { return conditional(std::move(p), outer); },
          [&](phrase::Aggregate& p) { return aggregate(std::move(p), outer); },
          [&](phrase::AggregatePair& p) {
            Formula left = set(std::move(p.left), outer);
            return aggregate_pair(p.left_function, std::move(left), p.relation, p.right_function,
                                  set(std::move(p.right), outer));
          },
          [&](phrase::SetRelation& p) {
            Formula left = set(std::move(p.left), outer);
            Formula relation = set_relation(std::move(left), p.relation, set(std::move(p.right), outer));
            return p.introduced.empty() ? relation : set_introduction(p.introduced, std::move(relation));
          },
          [&](phrase::Call& p) { return call(std::move(p), outer); },
          [&](phrase::SecondOrder& p) { return second_order(std::move(p), outer); }},
      f.node);
}

Formulas Lowering::choice_rules(Formula body, phrase::Aggregate written, const Names& globals) {
  Formulas conditions{body};
  for (const phrase::Bound& bound : written.bounds)  // An undefined bound takes the choices with it.
    if (const Term term = folded(bound.term.first); computes(term)) conditions.push_back(has_value(term));
  const Formula premise = conjunction(std::move(conditions));
  Head parts = head(std::move(written), globals);
  Formulas rules;
  for (Member& one : parts.choices)
    rules.push_back(
        provided(conjunction(premise, std::move(one.condition)), choice_of(std::move(one.literal))));
  if (parts.test)
    rules.push_back(
        implication(conjunction(std::move(body), negation(std::move(*parts.test))), truth(false)));
  return rules;
}

Formulas Lowering::statements(Phrase statement, const Origin& origin) {
  enter(statement, origin);
  Names globals;
  add_globals(statement, globals);
  auto* const rule = statement.as<phrase::Implication>();
  auto* const chooser = (rule != nullptr ? *rule->consequent : statement).as<phrase::Aggregate>();
  Formulas results;
  if (chooser != nullptr && chooser->chooses)
    results = choice_rules(rule != nullptr ? conditions(std::move(*rule->antecedent), globals) : truth(true),
                           std::move(*chooser), globals);
  else
    results.push_back(formula(std::move(statement), globals));
  for (Formula& result : results) {
    hoist_arguments(result);
    add_domains(result, *domains_);
    replace_functions(result, functions_);
  }
  return results;
}

Output Lowering::output(phrase::Element written, const Origin& origin) {
  enter(written, origin);
  Names globals;
  const auto descend = [&](auto& child) { add_globals(child, globals); };
  phrase::visit_children(written,
                         {[&](Pool& term) { collect_variables(term.first, globals); }, descend, descend});
  const bool multiset = written.counts == ElementCounts::Occurrence;
  Member made = member(std::move(written), globals);
  if (multiset) std::ranges::copy(as_terms(locals_of(made.as_element(), {})), std::back_inserter(made.tuple));
  // The tuple rides in an atom while the domains are added, so that its variables get theirs.
  Formula rule = implication(conjunction(std::move(made.literal), std::move(made.condition)),
                             atom({}, std::move(made.tuple)));
  hoist_arguments(rule);
  add_domains(rule, *domains_);
  replace_functions(rule, functions_, true);
  return {std::move(rule.consequent().terms), std::move(rule.antecedent()), origin.where};
}

}  // namespace smcirc
