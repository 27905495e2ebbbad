// A goal has the instances that it would have as a constraint, unless it feeds itself without end. In
// `![X]:(p(X) -> p(f(X)))` it mentions p(f(a)), and its variable does not then take f(a) as well, which would
// never end: it keeps to the terms that the theory has.
#include "engine/ground/stages.hpp"

#include <algorithm>

#include "language/logic/dependencies.hpp"
#include "language/logic/restriction.hpp"

namespace smcirc {
namespace {

Formula is_term(Term term) { return atom(term_of_theory().name, {std::move(term)}); }

/// The atoms and equations in a scope that may give its variables values.
std::vector<const Formula*> givers_in(const Formula& scope) {
  std::vector<const Formula*> givers;
  visit_occurrences(scope.body(), [&](const Formula& f, const Occurrence& occurrence) {
    const bool gives = occurrence.positive() != scope.is(Connective::Forall) || occurrence.in_set;
    if (gives && std::ranges::count(givers, &f) == 0) givers.push_back(&f);
  });
  any_subformula(scope, [&](const Formula& f) {
    if (f.is_equation()) givers.push_back(&f);
    return false;
  });
  return givers;
}

/// That the variable is a term of the theory, or has a value that the theory's atoms or an equation give it:
/// in `p(X+1)` it may be 0 for `p(1)`. Values that rest on an aggregate or on an endless variable are left
/// out.
Formula keeps_to_theory(const Formula& scope, Name variable, const Names& endless) {
  const std::vector<const Formula*> givers = givers_in(scope);
  const Names outer = free_variables(scope);
  const auto only_takes_value = [&](const Term& side) {  // Like the Y of `p(X) & Y = f(X) -> p(Y)`.
    return side.is_variable() && side.name != variable && !outer.contains(side.name) &&
           std::ranges::count_if(
               givers, [&](const Formula* f) { return free_variables(*f).contains(side.name); }) == 1;
  };
  Formulas cases{is_term(Term::variable(variable))};
  for (const Formula* giver : givers)
    for (const Term& term : giver->terms) {
      const bool is_atom = giver->is(Connective::Atom);
      Names others = is_atom ? variables_of(term) : free_variables(*giver);
      others.erase(variable);
      if (!variables_of(term).contains(variable)) continue;
      if (is_atom ? stands_plainly(variable, atom({}, {term}))
                  : std::ranges::any_of(giver->terms, only_takes_value))
        continue;
      Formula source = is_atom ? is_term(term) : *giver;
      Names given = others;
      add_restricted(source, given);
      const bool is_bounded = std::ranges::none_of(others, [&](Name other) {
        return endless.contains(other) ||
               (!outer.contains(other) && std::ranges::count(scope.variables, other) == 0);
      });
      if (given.contains(variable) && is_bounded) cases.push_back(std::move(source));
    }
  return disjunction(std::move(cases));
}

}  // namespace

Predicate term_of_theory() { return {Name("$term"), 1}; }

void keep_to_terms_of_theory(Formula& goal, const Names& endless) {
  rewrite(goal, [&](Formula& scope) {
    for (const Name variable : scope.variables)
      if (endless.contains(variable)) restrict_scope(scope, keeps_to_theory(scope, variable, endless));
  });
}

std::optional<std::set<Symbol>> terms_for_endless_goal(const Theory& theory, GroundOptions options,
                                                       const Run& run) {
  constexpr std::size_t ample = 5000;
  constexpr std::chrono::milliseconds ample_work(200);  // Joins can take long to make that many.
  const WorkClock::time_point start = WorkClock::now();
  constexpr unsigned times_the_theory = 10;
  Theory alone = theory;
  pin_signature(alone);
  alone.goal.reset();
  Run quiet = run.quiet();
  std::set<Symbol> terms = written_universe(alone, run.limits().ground_size);
  std::size_t rows = 0;
  const GroundTheory made = ground(alone, options, quiet);
  for (const GroundBlock& block : made.blocks) rows += block.rules.size();
  for (const auto& [predicate, table] : made.tables)
    for (Table::Row row = 0; row < table.size(); ++row, ++rows)
      for (const Symbol argument : table.row(row)) collect_subterms(argument, terms);
  try {
    options.whole_goal = true;
    Run bounded = run.with_ground_size(ample + times_the_theory * rows)
                      .until(start + ample_work + times_the_theory * (WorkClock::now() - start));
    ground(theory, options, bounded);
    return std::nullopt;
  } catch (const InputError&) {
    return terms;
  } catch (const Undecided&) {
    return terms;
  }
}

}  // namespace smcirc
