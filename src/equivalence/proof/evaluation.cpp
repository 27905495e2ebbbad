#include "equivalence/proof/evaluation.hpp"

#include "equivalence/proof/proof.hpp"
#include "equivalence/proof/sentences.hpp"

namespace smcirc {

bool is_provably_true(const Formula& f, const std::set<Symbol>& atoms, const Formula& definitions,
                      const Predicates& defined, Run& run) {
  const auto interpreted = [&](const Formula& written) {
    Formula sentence = sentence_over_all_terms(written);
    rewrite(sentence, [&](Formula& part) {
      if (!part.is(Connective::Atom) || defined.contains(part.predicate())) return;
      Formulas cases;
      for (const Symbol symbol : atoms)
        if (const std::optional<Formula> fact = as_atom(Term::value(symbol));
            fact && fact->predicate() == part.predicate())
          cases.push_back(tuples_equal(part.terms, fact->terms));
      part = disjunction(std::move(cases));
    });
    return sentence;
  };
  Proof proof;
  // That there is an integer makes the sort that of all terms.
  const Premises premises{{proof.keep(interpreted(definitions))}, {proof.keep(is_integer(Term::integer(0)))}};
  proof.add({{{"", {{"a specification's truth", "", {&premises}, interpreted(f), {}}}}}, {}});
  while (!proof.has_tried_everything()) proof.attempt(run);
  return proof.is_complete();
}

}  // namespace smcirc
