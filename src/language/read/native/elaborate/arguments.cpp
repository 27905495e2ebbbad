#include "language/read/native/elaborate/arguments.hpp"

#include <algorithm>
#include <utility>

#include "language/read/native/phrase.hpp"

namespace smcirc {
namespace {

/// Marks `?[variables]:(conditions & F)` as standing for F, with the rest still to be hoisted.
Name waiting_mark() {
  static const Name mark("$arguments");
  return mark;
}

struct Uses {
  std::size_t direct = 0;
  std::size_t in_scopes = 0;
};

std::size_t count_in(const Term& term, Name variable) {
  std::size_t count = term == Term::variable(variable) ? 1 : 0;
  for (const Term& argument : term.arguments) count += count_in(argument, variable);
  return count;
}

void count_uses(const Formula& f, Name variable, bool in_scope, Uses& uses) {
  in_scope = in_scope || (f.is_scope() && f.name != waiting_mark());
  for (const Term& term : f.terms) (in_scope ? uses.in_scopes : uses.direct) += count_in(term, variable);
  for (const Formula& part : f.parts) count_uses(part, variable, in_scope, uses);
}

struct Waiting {
  std::vector<Name> variables;
  Formulas conditions;
};

void hoist(Formula& f, Waiting& outer) {
  if (f.is(Connective::Exists) && f.name == waiting_mark()) {
    std::ranges::copy(f.variables, std::back_inserter(outer.variables));
    Formulas parts = std::move(f.body().parts);
    outer.conditions.push_back(std::move(parts[0]));
    f = std::move(parts[1]);
    return hoist(f, outer);
  }
  // The quantifier that `not p(_)` stands for is no scope for the values of other terms.
  const bool takes = f.is_scope() && (f.variables.empty() || !f.is(Connective::Exists) ||
                                      !std::ranges::all_of(f.variables, is_anonymous));
  Waiting own;
  for (Formula& part : f.parts) hoist(part, takes ? own : outer);
  if (own.conditions.empty()) return;
  std::ranges::copy(own.variables, std::back_inserter(f.variables));
  restrict_scope(f, conjunction(std::move(own.conditions)));
}

}  // namespace

Formula with_arguments(const Formula& f, const Substitution& arguments, FreshVariables& fresh) {
  Waiting waiting;
  Substitution values = arguments;
  for (auto& [parameter, term] : values) {
    if (!computes(term)) continue;
    Uses uses;
    count_uses(f, parameter, false, uses);
    if (contains(term, Term::Kind::Interval) && (uses.direct != 1 || uses.in_scopes > 0)) {
      const Term variable = Term::variable(waiting.variables.emplace_back(fresh.next("I")));
      waiting.conditions.push_back(comparison(variable, Relation::Equal, std::exchange(term, variable)));
    } else if (uses.direct == 0) {
      waiting.conditions.push_back(comparison(term, Relation::Equal, term));
    }
  }
  Formula made = substitute(f, values);
  if (waiting.conditions.empty()) return made;
  made = compound(Connective::Exists,
                  compound(Connective::And, conjunction(std::move(waiting.conditions)), std::move(made)));
  made.name = waiting_mark();
  made.variables = std::move(waiting.variables);
  return made;
}

Formulas take_arguments(Formula& f) {
  Waiting waiting;
  hoist(f, waiting);
  return std::move(waiting.conditions);
}

void hoist_arguments(Formula& statement) {
  Formulas conditions = take_arguments(statement);
  if (!conditions.empty()) statement = provided(conjunction(std::move(conditions)), std::move(statement));
}

}  // namespace smcirc
