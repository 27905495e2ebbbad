// Why induction is sound. The property has `N >= start` and "N is an integer" among its conditions, so it is
// true of every other term. The base case fails unless the start is an integer.
#include "tasks/equiv/steps/steps.hpp"

#include "language/logic/first_order.hpp"

namespace smcirc {

std::vector<Entailment> grounds_for(const AnnotatedFormula& lemma) {
  if (lemma.role == "lemma")
    return {{Entailment::Kind::Lemma, sentence_over_all_terms(lemma.formula), {}, {}, lemma}};
  const Induction induction = induction_of(lemma);
  const Term n = Term::variable(induction.variable);
  const Term next = Term::variable(Name("next"));
  const Formula hypothesis = forall(induction.others, induction.property);
  Formula base =
      exists({n.name}, conjunction(comparison(n, Relation::Equal, as_integer(induction.start)), hypothesis));
  // The hypothesis is also there at the conclusion's own values, where Z3 might not think of it.
  Formula step = universal_closure(implication(
      conjunction({comparison(as_integer(n), Relation::GreaterEqual, induction.start),
                   comparison(next, Relation::Equal, Term::binary(Operator::Add, n, Term::integer(1))),
                   hypothesis}),
      forall(induction.others,
             implication(induction.property, substitute(induction.property, {{n.name, next}})))));
  rename_apart(step);
  return {{Entailment::Kind::LemmaBase, std::move(base), {}, {}, lemma},
          {Entailment::Kind::LemmaStep, std::move(step), {}, {}, lemma}};
}

}  // namespace smcirc
