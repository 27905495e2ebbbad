// SM[F; p] and CIRC[F; p; z] written out, as the papers do it.
#pragma once

#include <map>

#include "language/logic/run.hpp"
#include "language/logic/theory.hpp"

namespace smcirc {

/// The conjunct ¬∃u v (u < p ∧ G(u, v)) for one level of priority.
struct NoSmaller {
  std::map<Predicate, Name> u;  ///< For each member of p.
  std::map<Predicate, Name> v;  ///< For each varied predicate, and each of a lower level.
  Formulas less;                ///< u < p
  Formulas at_u;                ///< F*(u) or F(u, v), sentence by sentence.
};

struct BlockSentence {
  Formulas sentences;  ///< F
  std::vector<NoSmaller> levels;
};

/// Fails for a semantics that the papers define by a reduct. `variable` names the u or v of a predicate.
BlockSentence sentence_of(const Block& block, FunctionRef<Name(char letter, const Predicate&)> variable,
                          const Run& run);

/// A classical theory with those sentences in place of its blocks. It has the same models if the theory
/// builds no term outside its universe.
Theory second_order_theory(Theory theory, const Run& run);

}  // namespace smcirc
