#include "tasks/equiv/proof/evaluation.hpp"

#include "engine/prover/attempts.hpp"
#include "engine/prover/prover.hpp"
#include "language/logic/first_order.hpp"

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
  // That there is an integer makes the sort that of all terms.
  const Formulas premises{interpreted(definitions), is_integer(Term::integer(0))};
  return Prover({}).prove(premises, interpreted(f), attempts_per_round, run).outcome == ProofOutcome::Proved;
}

}  // namespace smcirc
