#include "language/logic/first_order.hpp"

#include <algorithm>

#include "language/logic/normal_form.hpp"
#include "language/logic/representation.hpp"
#include "language/logic/rule.hpp"

namespace smcirc {

namespace {

/// In normal form a scope without variables says nothing, as each term that could lack a value is tested.
Formula tidied(Formula f) {
  rewrite(f, [](Formula& g) {
    // Under FLP an implication within ∃ is no rule, so that scope stays.
    const bool is_idle =
        g.variables.empty() &&
        (g.is(Connective::Forall) || (g.is(Connective::Exists) && !any_subformula(g, [](const Formula& part) {
                                        return part.is(Connective::Implies) || part.is(Connective::Not);
                                      })));
    const bool is_test = g.is(Connective::Not) && g.operand().is(Connective::Not) && !has_set_atom(g) &&
                         predicates_of(g).empty();
    if (is_idle)
      g = Formula(std::move(g.body()));
    else if (is_test)
      g = Formula(std::move(g.operand().operand()));
    else if (g.is(Connective::And))
      g = conjunction(std::move(g.parts));
  });
  return f;
}

bool has_classical_form(const Formula& f) {
  switch (f.kind) {
    case Connective::Aggregate: return !is_parity(f.function());
    case Connective::AggregatePair: return is_additive(f.left_function()) && is_additive(f.right_function());
    case Connective::SetRelation: return f.relation() != Relation::Less;
    case Connective::True:
    case Connective::False:
    case Connective::Atom:
    case Connective::Comparison:
    case Connective::Not:
    case Connective::And:
    case Connective::Or:
    case Connective::Implies:
    case Connective::Iff:
    case Connective::Forall:
    case Connective::Exists:
    case Connective::Choice:
    case Connective::Set:
    case Connective::Element: return true;
    case Connective::SetIntroduction:
    case Connective::SecondOrder:
    case Connective::Binding: break;
  }
  return false;
}

}  // namespace

Formula sentence_of_statement(const Formula& statement) { return tidied(normal_form(statement)); }

Formula sentence_over_all_terms(const Formula& f) {
  Formula closed = universal_closure(f);
  rename_apart(closed);
  return tidied(with_single_values(std::move(closed)));
}

Formulas pieces_over_all_terms(const Formula& f) {
  Formula sentence = sentence_over_all_terms(f);
  Formulas pieces =
      split_conjunctions(is_encodable(sentence) ? without_equivalences(std::move(sentence)) : sentence);
  for (Formula& piece : pieces) rename_apart(piece);
  return pieces;
}

bool is_encodable(const Formula& sentence) {
  constexpr std::size_t largest = 20'000;
  return expanded_size(sentence) <= largest &&
         !any_subformula(sentence, [](const Formula& f) { return !has_classical_form(f); });
}

Term as_integer(const Term& term) { return Term::binary(Operator::Add, term, Term::integer(0)); }

Formula is_integer(const Term& term) { return comparison(as_integer(term), Relation::Equal, term); }

Formula any_atom_of(const Predicate& predicate) {
  return atom(predicate.name, as_terms(numbered_variables("x", predicate.arity)));
}

Formula at_u(Formula atom) {
  atom.name = Name("$u " + atom.name.text());
  return atom;
}

Formula u_within(const Predicate& predicate) {
  return universal_closure(implication(at_u(any_atom_of(predicate)), any_atom_of(predicate)));
}

Formula starred(const Formula& f, const Predicates& lowered, FunctionRef<Formula(const Formula&)> smaller) {
  if (f.is(Connective::Not) || !mentions(f, lowered)) return f;
  if (f.is(Connective::Atom)) return smaller(f);
  if (f.is(Connective::Choice)) return disjunction({smaller(f.operand()), negation(f.operand())});
  Formula result = f;
  for (Formula& part : result.parts) part = starred(part, lowered, smaller);
  const bool also_there = f.is(Connective::Implies) || f.is(Connective::Iff) || f.is_set_atom();
  return also_there ? conjunction(std::move(result), f) : result;
}

Formula starred(const Formula& f, const Predicates& lowered) {
  return starred(f, lowered, [](const Formula& atom) { return at_u(atom); });
}

}  // namespace smcirc
