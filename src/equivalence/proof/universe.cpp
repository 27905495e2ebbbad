#include "equivalence/proof/universe.hpp"

#include <algorithm>

#include "equivalence/proof/sentences.hpp"
#include "equivalence/proof/smt_terms.hpp"
#include "logic/restriction.hpp"

namespace smcirc {

namespace {

Formula in_universe(Term term) { return atom(universe_predicate().name, {std::move(term)}); }

/// As `written_terms` will find them once the placeholders have values.
void add_written(const Term& term, Terms& written) {
  const auto is_fixed = [](const Term& t) { return is_ground(t) && !contains(t, Term::Kind::Interval); };
  if (is_fixed(term) ||
      (term.kind == Term::Kind::Interval && std::ranges::all_of(term.arguments, is_fixed))) {
    if (std::ranges::count(written, term) == 0) written.push_back(term);
  } else if (term.kind == Term::Kind::Function) {
    for (const Term& argument : term.arguments) add_written(argument, written);
  }
}

}  // namespace

bool builds_no_terms(const Formulas& sentences) {
  return std::ranges::none_of(sentences, [](const Formula& sentence) {
    return any_subformula(sentence, [](const Formula& f) {
      if (f.is(Connective::Aggregate)) return !std::ranges::all_of(f.terms, &Term::is_value);
      return !f.is(Connective::Element) &&
             std::ranges::any_of(f.terms, [](const Term& t) { return !t.arguments.empty(); });
    });
  });
}

bool needs_only_the_universe(const Formulas& sentences) {
  return std::ranges::none_of(sentences,
                              [](const Formula& f) { return needs_interpreted_terms(f) || has_set_atom(f); });
}

Formula universe_is_all() { return universal_closure(any_atom_of(universe_predicate())); }

Formula universe_has_all_integers() {
  const Formula member = any_atom_of(universe_predicate());
  return universal_closure(implication(is_integer(member.terms[0]), member));
}

Formulas members_of_universe(const Statements& statements, const Predicates& given) {
  const Formula member = any_atom_of(universe_predicate());
  const Term& x = member.terms[0];
  Formulas axioms{exists({x.name}, member)};
  Terms written;
  for (const Statement& statement : statements)
    visit(statement.formula, [&](const Formula& f) {
      if (!statement.generated && (f.is(Connective::Atom) || f.is(Connective::Comparison)))
        for (const Term& term : f.terms) add_written(term, written);
    });
  for (const Term& term : written)
    axioms.push_back(universal_closure(implication(comparison(x, Relation::Equal, term), member)));
  for (const Predicate& predicate : given) {
    const Formula fact = any_atom_of(predicate);
    Formulas arguments;
    for (const Term& argument : fact.terms) arguments.push_back(in_universe(argument));
    if (!arguments.empty())
      axioms.push_back(universal_closure(implication(fact, conjunction(std::move(arguments)))));
  }
  return axioms;
}

}  // namespace smcirc
