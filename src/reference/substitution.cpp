#include "reference/substitution.hpp"

#include <algorithm>

#include "language/logic/restriction.hpp"

namespace smcirc::reference {
namespace {

constexpr std::size_t most_values = 5000;

bool none_open(const Names& variables, const std::vector<Name>& open) {
  return std::ranges::none_of(open, [&](Name variable) { return variables.contains(variable); });
}

/// Whether the variable is the term, or is within it under function symbols only.
bool stands_plainly(Name variable, const Term& term) {
  if (term.kind != Term::Kind::Function) return term == Term::variable(variable);
  return std::ranges::any_of(term.arguments,
                             [&](const Term& argument) { return stands_plainly(variable, argument); });
}

bool stands_plainly(Name variable, const Formula& f) {
  return std::ranges::any_of(f.terms, [&](const Term& term) { return stands_plainly(variable, term); });
}

bool is_assignment(const Formula& f) { return f.has_bound(Relation::Equal); }

/// Whether an equation or aggregate with no open variable on its other side gives the variable its value.
bool gives_value(const Formula& f, Name variable, const std::vector<Name>& open) {
  if (is_assignment(f)) return stands_plainly(variable, f) && none_open(free_variables(f.set()), open);
  return f.is_equation() && stands_plainly(variable, f) &&
         std::ranges::any_of(f.terms, [&](const Term& side) { return none_open(variables_of(side), open); });
}

template <class Whole, class Part>
void multiply(std::vector<Whole>& results, std::vector<Part> options,
              FunctionRef<void(Whole&, Part)> append) {
  if (results.size() == 1 && options.size() == 1) return append(results[0], std::move(options[0]));
  if (results.size() * options.size() > most_values) refuse("a term has too many values");
  for (const Whole& shorter : std::exchange(results, {}))
    for (const Part& option : options) append(results.emplace_back(shorter), option);
}

}  // namespace

void refuse(const std::string& reason) {
  throw LimitError({error_at({}, "the reference engine is for tiny theories, and here " + reason)});
}

std::size_t Vocabulary::number_of(Symbol atom) {
  const auto [entry, fresh] = numbers.emplace(atom, atoms.size());
  if (fresh) {
    atoms.push_back(atom);
    possible.push_back(0);
  }
  return entry->second;
}

bool can_hold(const Proposition& p, const Interpretation& possible) {
  const auto can = [&](const Proposition& part) { return can_hold(part, possible); };
  if (p.is(Connective::Atom)) return possible[p.atom] != 0;
  if (p.is(Connective::Not)) return !p.operand().is(Connective::True);
  if (p.is(Connective::And)) return std::ranges::all_of(p.parts, can);
  return p.is(Connective::Or) ? std::ranges::any_of(p.parts, can) : !p.is(Connective::False);
}

std::vector<Symbols> Substituter::values_of(const Terms& terms) {
  std::vector<Symbols> tuples(1);
  for (const Term& term : terms)
    multiply<Symbols, Symbol>(tuples, values_of(term),
                              [](Symbols& tuple, Symbol value) { tuple.push_back(value); });
  return tuples;
}

Symbols Substituter::values_of(const Term& term) {
  if (term.is_value()) return {term.symbol};
  if (term.is_variable()) {
    const auto entry = std::find_if(environment_.rbegin(), environment_.rend(),
                                    [&](const auto& pair) { return pair.first == term.name; });
    return entry == environment_.rend() ? Symbols() : Symbols{entry->second};
  }
  Symbols values;
  for (const Symbols& operands : values_of(term.arguments)) {
    if (term.kind == Term::Kind::Function) {
      values.push_back(Symbol::function(term.name, operands));
      if (values.back().size() > most_values || values.back().depth() > run_.limits().term_depth)
        refuse("the terms pass its limit, or are not finite");
    } else if (term.kind == Term::Kind::Operation) {
      values.push_back(operands.size() == 1 ? compute(term.op, operands[0])
                                            : compute(term.op, operands[0], operands[1]));
    } else if (operands[0].is_integer() && operands[1].is_integer() && operands[0] <= operands[1]) {
      for (values.push_back(operands[0]); values.back() != operands[1];
           values.push_back(Symbol::integer(values.back().number() + 1)))
        if (values.size() > most_values) refuse("an interval is too long");
    }
  }
  std::erase(values, Symbol());
  return values;
}

/// One proposition for each combination of values of the terms outside inner scopes.
Propositions Substituter::expand(const Formula& f) {
  run_.poll();
  if (++size_ > run_.limits().ground_size) refuse("the instances pass the size limit");
  Propositions results;
  if (f.is(Connective::Forall) || f.is(Connective::Exists)) {
    results.push_back(connect(f.is(Connective::Forall) ? Connective::And : Connective::Or, instances(f)));
    return results;
  }
  if (f.is(Connective::SecondOrder)) return {second_order(f)};
  if (f.is(Connective::Set)) {
    Proposition& set = results.emplace_back(connect(Connective::Set, {}));
    for (const Formula& member : f.parts) std::ranges::move(instances(member), std::back_inserter(set.parts));
    return results;
  }
  for (Symbols& values : values_of(f.terms)) {
    if (f.is(Connective::Comparison))
      results.push_back(constant(holds(values[0], f.relation(), values[1])));
    else if (!f.is(Connective::Atom))
      results.emplace_back(Proposition::like(f)).terms = std::move(values);
    else if (f.predicate() == universe_predicate())
      results.push_back(constant(universe.contains(values[0])));
    else
      results.push_back(atomic(vocabulary_.number_of(Symbol::function(f.name, values))));
  }
  for (const Formula& part : f.parts)
    multiply<Proposition, Proposition>(results, expand(part), [](Proposition& whole, Proposition added) {
      whole.parts.push_back(std::move(added));
    });
  if (f.is(Connective::SetIntroduction)) {
    const Formula own = extension_of(introduced_predicate(f));
    const Predicates pruned = std::exchange(exhausted, {});
    for (Proposition& member : instances(own.first_element()))
      results[0].parts.push_back(std::move(member.body()));
    exhausted = pruned;
  }
  return results;
}

Proposition Substituter::second_order(const Formula& f) {
  constexpr std::size_t most_bound_atoms = 24;
  Proposition made = Proposition::like(f);
  made.run = &run_;
  Proposition matrix = connect(Connective::And, expand(f.matrix()));
  Propositions statements;
  for (Propositions open{f.binder() == Binder::All ? negated(std::move(matrix)) : std::move(matrix)};
       !open.empty();) {
    Proposition next = std::move(open.back());
    open.pop_back();
    if (next.is(Connective::And))
      std::ranges::move(next.parts, std::back_inserter(open));
    else
      statements.push_back(std::move(next));
  }
  made.parts.push_back(connect(Connective::And, std::move(statements)));
  std::size_t atoms = 0;
  for (const Formula& binding : f.bindings()) {
    Proposition& own = made.parts.emplace_back(std::move(expand(binding)[0]));
    for (Proposition& set : own.parts)
      for (Proposition& member : set.parts)
        member.atom = vocabulary_.number_of(Symbol::function(binding.name, member.terms));
    atoms += own.range().parts.size();
  }
  if (!is_operator(f.binder()) && atoms > most_bound_atoms)
    refuse("a quantifier binds " + std::to_string(atoms) + " atoms");
  return made;
}

void Substituter::add_aggregate_values(const Formula& aggregate, std::set<Symbol>& values) {
  std::set<Symbols> tuples;
  const Propositions set = expand(aggregate.set());
  for (const Proposition& member : set[0].parts) tuples.insert(member.terms);
  std::set<Symbol> reached{aggregate_value(aggregate.function(), {})};
  const bool additive = is_additive(aggregate.function());
  for (const Symbols& tuple : tuples) {
    const Symbol own = aggregate_value(aggregate.function(), {tuple});
    for (const Symbol before : std::set(reached))
      reached.insert(additive ? compute(Operator::Add, before, own) : own);
    if (reached.size() > most_values) refuse("an aggregate has too many values");
  }
  for (const Symbol value : reached)
    if (value.is_defined()) collect_subterms(value, values);
}

// More candidates do no harm: a restricted variable makes their instances trivial, and any other is guarded.
Symbols Substituter::candidates(const Scope& scope, Name variable, const std::vector<Name>& open) {
  if (!computes_values) return {domain.begin(), domain.end()};
  std::set<Symbol> values = domain;
  bool solved_for = false;
  std::int64_t largest = 1;
  visit(scope.formula, [&](const Formula& f) {
    for (const Term& term : f.terms)
      solved_for = solved_for || (variables_of(term).contains(variable) && !stands_plainly(variable, term));
    if (is_assignment(f) && free_variables(f).contains(variable) && none_open(free_variables(f.set()), open))
      add_aggregate_values(f, values);
    if (!f.is_equation() || !free_variables(f).contains(variable)) return;
    for (const Term& side : f.terms)
      if (none_open(variables_of(side), open))
        for (const Symbol value : values_of(side)) collect_subterms(value, values);
  });
  const bool determined = std::ranges::any_of(scope.conditions, [&](const auto& condition) {
    return (condition.first->is(Connective::Atom) && stands_plainly(variable, *condition.first)) ||
           gives_value(*condition.first, variable, open);
  });
  if (!solved_for || determined) return {values.begin(), values.end()};
  // As in p(X+1): the solution is no further from 0 than the values and the written integers together.
  const auto distance = [](Symbol value) {
    return value.is_integer() ? std::max(value.number(), checked_negate(value.number())) : 0;
  };
  for (const Symbol value : std::set(values)) {
    largest = std::max(largest, distance(value));
    if (const Symbol negative = compute(Operator::Negate, value); negative.is_defined())
      values.insert(negative);
  }
  const auto add_written = [&](const auto& self, const Term& term) -> void {
    if (term.is_integer()) largest = checked_add(largest, distance(term.symbol));
    for (const Term& argument : term.arguments) self(self, argument);
  };
  visit(scope.formula, [&](const Formula& f) {
    for (const Term& term : f.terms) add_written(add_written, term);
  });
  if (largest > static_cast<std::int64_t>(most_values))
    refuse("it would have to solve for " + variable.text() + " among too many integers");
  for (std::int64_t i = -2 * largest; i <= 2 * largest; ++i) values.insert(Symbol::integer(i));
  return {values.begin(), values.end()};
}

std::size_t Substituter::next_variable(const Scope& scope, const std::vector<Name>& open) const {
  if (!computes_values) return 0;
  const auto first_where = [&](FunctionRef<bool(const Formula&, Name)> test) {
    return static_cast<std::size_t>(std::ranges::find_if(open,
                                                         [&](Name variable) {
                                                           return std::ranges::any_of(
                                                               scope.conditions, [&](const auto& condition) {
                                                                 return test(*condition.first, variable);
                                                               });
                                                         }) -
                                    open.begin());
  };
  std::size_t found =
      first_where([&](const Formula& f, Name variable) { return gives_value(f, variable, open); });
  if (found == open.size())
    found = first_where([](const Formula& f, Name variable) {
      return f.is(Connective::Atom) && stands_plainly(variable, f);
    });
  if (found == open.size())
    found = first_where([](const Formula& f, Name variable) {
      return any_subformula(f, [&](const Formula& g) {
        return g.is(Connective::Atom) && free_variables(g).contains(variable);
      });
    });
  return found == open.size() ? 0 : found;
}

bool Substituter::passes(const Scope& scope, Name latest, const std::vector<Name>& open) {
  return std::ranges::all_of(scope.conditions, [&](const auto& condition) {
    const auto& [f, variables] = condition;
    const bool decisive = f->is(Connective::Comparison) ||
                          (f->is(Connective::Atom) &&
                           (exhausted.contains(f->predicate()) || f->predicate() == universe_predicate()));
    if (!decisive || !variables.contains(latest) || !none_open(variables, open)) return true;
    return std::ranges::any_of(expand(*f),
                               [&](const Proposition& p) { return can_hold(p, vocabulary_.possible); });
  });
}

void Substituter::complete(const Scope& scope) {
  if (!scope.formula.is(Connective::Element)) {
    std::ranges::move(expand(scope.formula.body()), std::back_inserter(scope.instances));
    return;
  }
  for (const Symbols& tuple : values_of(scope.formula.terms))
    for (Proposition& condition : expand(scope.formula.body())) {
      scope.instances.emplace_back(connect(Connective::Element, {})).terms = tuple;
      scope.instances.back().parts.push_back(std::move(condition));
    }
}

void Substituter::assign(const Scope& scope, std::vector<Name> open) {
  if (open.empty()) return complete(scope);
  const Name variable = open[next_variable(scope, open)];
  const Symbols values = candidates(scope, variable, open);
  std::erase(open, variable);
  for (const Symbol value : values) {
    environment_.emplace_back(variable, value);
    if (passes(scope, variable, open)) assign(scope, open);
    environment_.pop_back();
  }
}

Propositions Substituter::instances(const Formula& scope) {
  Propositions made;
  Scope context{scope, {}, made};
  if (scope.variables.size() > run_.limits().nesting) refuse("a statement has too many variables");
  const Formula& body = scope.body();
  if ((computes_values || !exhausted.empty()) &&
      (!scope.is(Connective::Forall) || body.is(Connective::Implies)))
    for (const Formula* condition : conjuncts(scope.is(Connective::Forall) ? body.antecedent() : body))
      context.conditions.emplace_back(condition, free_variables(*condition));
  assign(context, scope.variables);
  return made;
}

}  // namespace smcirc::reference
