// What the steps of the proof by completion work on. A step takes a pair to a simpler one with the same
// outputs for each input, or to entailments that are enough for what it is asked.
#pragma once

#include <array>

#include "language/read/anthem/specification.hpp"
#include "tasks/equiv/steps/program.hpp"

namespace smcirc {

struct ProofSide {
  Program program;  ///< Empty for a specification.
  std::vector<Output> costs;
  std::optional<Specification> specification;
  Predicates own;                          ///< Its private predicates that have no partner.
  std::map<Predicate, Predicate> written;  ///< The user's names of those that were renamed.

  void rename(const std::map<Predicate, Name>& names);
  [[nodiscard]] Predicate as_written(const Predicate& predicate) const {
    return written.contains(predicate) ? written.at(predicate) : predicate;
  }
};

struct ProofPair {
  std::array<ProofSide, 2> sides;
  Outline outline;
  Formulas assumptions;  ///< Sentences that hold in both directions.
  Predicates inputs;     ///< Both sides have the same atoms of them.
  Predicates shared;     ///< The outputs and the matched private predicates.
  bool inputs_are_finite = true;
};

/// That a sentence follows from what is known in a direction, and from further premises.
struct Entailment {
  enum class Kind : std::uint8_t {
    Rule,
    Spec,
    Costs,
    Lemma,
    LemmaBase,
    LemmaStep,
    Support,
    Tightness,
    Induction,
    Minimality
  };

  Kind kind;
  Formula conclusion;
  Formulas premises;
  Predicates about;
  Annotation origin;  ///< Of a rule, only its place.
};

/// A premise, and whether it is likely to matter. Z3 often does better without the others.
struct Known {
  Formula sentence;
  bool is_near = true;
};

}  // namespace smcirc
