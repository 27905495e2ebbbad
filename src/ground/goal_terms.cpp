#include "ground/goal_terms.hpp"

#include <algorithm>

#include "ground/derivations.hpp"
#include "logic/dependencies.hpp"
#include "logic/restriction.hpp"

namespace smcirc {
namespace {

Formula is_term(Term term) { return atom(term_of_theory().name, {std::move(term)}); }

/// Whether the scope builds a term from the variable, and no equation or aggregate gives it its value.
bool builds_on(const Formula& scope, Name variable) {
  const auto has_term = [&](FunctionRef<bool(const Formula&, const Term&)> test) {
    return any_subformula(scope, [&](const Formula& f) {
      return std::ranges::any_of(
          f.terms, [&](const Term& term) { return variables_of(term).contains(variable) && test(f, term); });
    });
  };
  return has_term([](const Formula&, const Term& term) { return !term.is_variable(); }) &&
         !has_term([](const Formula& f, const Term& term) {
           return term.is_variable() && (f.is_equation() || f.has_bound(Relation::Equal));
         });
}

/// That the variable has a value which the atoms that restrict it take from the theory's terms: in `p(X+1)`
/// it may be 0 for `p(1)`. None if no open atom restricts it, or if one does so in a way that this cannot
/// follow.
std::optional<Formula> keeps_to_theory(const Formula& scope, Name variable, const Predicates& open) {
  const bool universal = scope.is(Connective::Forall);
  const Formula& body = scope.body();
  Formulas cases;
  bool by_open = false;
  bool is_followed = true;
  visit_occurrences(body, [&](const Formula& f, const Occurrence& occurrence) {
    if (occurrence.positive() == universal && !occurrence.in_set) return;
    for (const Term& term : f.terms) {
      if (!variables_of(term).contains(variable)) continue;
      by_open = by_open || open.contains(f.predicate());
      const bool is_plain = stands_plainly(variable, atom({}, {term}));
      is_followed = is_followed && (is_plain || (variables_of(term).size() == 1 && is_matchable(term, {})));
      cases.push_back(is_term(is_plain ? Term::variable(variable) : term));
    }
  });
  const bool has_plain_guard =
      (!universal || body.is(Connective::Implies)) &&
      std::ranges::any_of(conjuncts(universal ? body.antecedent() : body), [&](const Formula* f) {
        return f->is(Connective::Atom) && stands_plainly(variable, *f);
      });
  if (!by_open || (!has_plain_guard && !is_followed)) return std::nullopt;
  return has_plain_guard ? is_term(Term::variable(variable)) : disjunction(std::move(cases));
}

}  // namespace

Predicate term_of_theory() { return {Name("$term"), 1}; }

bool keep_to_terms_of_theory(Formula& goal, const Predicates& open) {
  bool has_one = false;
  rewrite(goal, [&](Formula& scope) {
    for (const Name variable : scope.variables)
      if (std::optional<Formula> guard =
              builds_on(scope, variable) ? keeps_to_theory(scope, variable, open) : std::nullopt) {
        restrict_scope(scope, std::move(*guard));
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
