#include "language/transform/support.hpp"

#include <algorithm>

#include "language/logic/dependencies.hpp"
#include "language/logic/normal_form.hpp"
#include "language/logic/rule.hpp"

namespace smcirc {

std::optional<PlainRule> as_plain_rule(const Formula& piece, const Predicates& intensional) {
  // An interval in a disjunctive head is about to be written twice.
  const Formula named = as_rule(piece).head.size() > 1 ? with_single_values(universal_closure(piece)) : piece;
  const Formula* rest = &named;
  PlainRule rule;
  for (; rest->is(Connective::Forall) || rest->is(Connective::Implies); rest = &rest->parts.back())
    if (rest->is(Connective::Implies))
      for (const Formula* part : conjuncts(rest->antecedent())) rule.body.push_back(*part);
  rule.chooses = rest->is(Connective::Choice) && intensional.contains(rest->operand().predicate());
  if (rule.chooses) return PlainRule{{rest->operand()}, std::move(rule.body), true};
  for (const Formula* head : disjuncts(*rest)) {
    if (head->is(Connective::Atom) && intensional.contains(head->predicate()))
      rule.heads.push_back(*head);
    else if (std::ranges::none_of(head_predicates(*head),
                                  [&](const Predicate& p) { return intensional.contains(p); }))
      rule.body.push_back(negation(*head));
    else
      return std::nullopt;
  }
  return rule;
}

bool may_be_same(const Formula& a, const Formula& b) {
  return a.predicate() == b.predicate() &&
         std::ranges::equal(a.terms, b.terms, [](const Term& s, const Term& t) {
           return !s.is_value() || !t.is_value() || s == t;
         });
}

Formula support(const PlainRule& rule, std::size_t i, const Formula& derived) {
  Formulas parts{tuples_equal(derived.terms, rule.heads[i].terms)};
  parts.insert(parts.end(), rule.body.begin(), rule.body.end());
  for (const Formula& other : rule.heads) {
    if (other == rule.heads[i]) continue;
    parts.push_back(may_be_same(other, rule.heads[i])
                        ? implication(other, tuples_equal(other.terms, rule.heads[i].terms))
                        : negation(other));
  }
  Formula whole = conjunction(std::move(parts));
  Names variables = free_variables(whole);
  for (const Term& argument : derived.terms) variables.erase(argument.name);
  const bool computed =
      any_subformula(whole, [](const Formula& g) { return std::ranges::any_of(g.terms, computes); });
  return variables.empty() && !computed ? whole
                                        : exists({variables.begin(), variables.end()}, std::move(whole));
}

}  // namespace smcirc
