// A counterexample is reported only once solving both sides in its context has confirmed it.
#pragma once

#include "engine/ground/presentation.hpp"
#include "tasks/equiv/question.hpp"

namespace smcirc {

struct Witness {
  Formulas statements;  ///< The facts and rules of the context.
  std::map<Name, Symbol> constants;
  std::set<Symbol> universe;
  Predicates compared;
  std::set<Symbol> model;  ///< Its atoms of the compared predicates.
  std::size_t only_in = 0;
  std::optional<HereAndThere> pair;
  bool builds_terms = false;  ///< The context must not write the terms that are outside the universe.
  bool meets_guarded_assumptions = false;  ///< The search that found it had the assumptions.
};

/// With the shortest text of the context that works. None when solving does not bear the witness out.
std::optional<Counterexample> confirmed(const Witness& witness, const EquivalenceQuestion& question,
                                        Run& run);

}  // namespace smcirc
