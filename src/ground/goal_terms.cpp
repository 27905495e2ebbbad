#include "ground/goal_terms.hpp"

#include <algorithm>

#include "ground/derivations.hpp"

namespace smcirc {

Predicate term_of_theory() { return {Name("$term"), 1}; }

bool keep_to_terms_of_theory(Formula& goal, const Predicates& open) {
  Names given;
  Names built_on;
  Names assigned;
  visit(goal, [&](const Formula& f) {
    // A sort or a derived atom may give a value that is no term of the theory, as in `d(X+1)`.
    if (f.is(Connective::Atom) && !open.contains(f.predicate()))
      for (const Name variable : free_variables(f))
        if (!stands_plainly(variable, f)) assigned.insert(variable);
    for (const Term& term : f.terms) {
      for (const Name variable : variables_of(term)) {
        if (!term.is_variable()) built_on.insert(variable);
        if (f.is(Connective::Atom) && open.contains(f.predicate()) && stands_plainly(variable, f))
          given.insert(variable);
      }
      if (term.is_variable() && (f.is_equation() || f.has_bound(Relation::Equal))) assigned.insert(term.name);
    }
  });
  bool has_one = false;
  rewrite(goal, [&](Formula& scope) {
    for (const Name variable : scope.variables) {
      if (!given.contains(variable) || !built_on.contains(variable) || assigned.contains(variable)) continue;
      restrict_scope(scope, atom(term_of_theory().name, {Term::variable(variable)}));
      has_one = true;
    }
  });
  return has_one;
}

std::set<Symbol> terms_of(const Theory& theory, const GroundTheory& ground, const Run& run) {
  std::set<Symbol> terms = written_universe(theory, run.limits().ground_size);
  for (const auto& [predicate, table] : ground.tables)
    for (Table::Row row = 0; row < table.size(); ++row)
      for (const Symbol argument : table.row(row)) collect_subterms(argument, terms);
  return terms;
}

}  // namespace smcirc
