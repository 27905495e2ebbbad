// Why a theory has no model, why a set of atoms is not one, and why an atom is true.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "smcirc/control.hpp"
#include "smcirc/input.hpp"
#include "smcirc/solve.hpp"

namespace smcirc {

struct ExplainOptions {
  /// Ground atoms, separated by blanks or commas. Closed atoms may be left out, and so may all atoms of the
  /// predicates that are not shown.
  std::optional<std::string> model;
  /// A ground atom, perhaps after `not` or `!`. It is explained in `model`, or in some model in which it
  /// holds.
  std::optional<std::string> why;
  bool minimal_events = false;  ///< Only models with a minimal set of events count.
  std::optional<Horizon>
      horizon;  ///< The question is about the least value that has a model, or else the greatest.
};

enum class ExplainStatus {
  Satisfiable,
  NoClassicalModel,
  NoStableModel,  ///< There are classical models, but the semantics accepts none.
  NoModel,        ///< Whether there are classical models was too large a question.
  IsModel,
  ViolatesStatement,
  NotMinimal,
  Derived,      ///< `steps` derive the atom.
  Forced,       ///< `statements` force it, with the fixed atoms as they are.
  Unforced,     ///< It is true, and nothing minimizes it.
  AtomIsFalse,  ///< In the given model, or in all. So is a negated atom.
  Unknown,
  NegationHolds  ///< Of a negated atom.
};

struct CitedStatement {
  Place place;
  std::string instance;   ///< A ground instance, where one matters.
  bool built_in = false;  ///< Of a bundled theory, or implicit.
};

/// The steps of a derivation come in an order in which premises stand first.
struct DerivationStep {
  std::string atom;
  CitedStatement rule;  ///< No place for an atom that is given: extensional or fixed.
  std::vector<std::string> premises;
};

/// A sentence of a story. Those that follow it at a greater depth tell why it is so.
struct StoryLine {
  std::size_t depth = 0;
  std::string text;
  CitedStatement source;  ///< No place if no one statement is behind it.
};

struct Explanation {
  ExplainStatus status = ExplainStatus::Unknown;
  std::string summary;  ///< A sentence or two.
  std::vector<CitedStatement> statements;
  std::optional<std::vector<std::string>> model;    ///< The one that the explanation is about.
  std::optional<std::vector<std::string>> smaller;  ///< The smaller u.
  std::vector<std::string> unfounded;               ///< The atoms that only support one another.
  std::vector<DerivationStep> steps;
  std::string
      headline;  ///< The status in the words of the semantics, where those differ from the usual ones.
  std::vector<StoryLine> story;
  /// The story is one of events, and tells what `steps` and the built-in `statements` do in the calculus's
  /// terms.
  bool is_about_events = false;
  std::optional<bool> in_every_model;  ///< For `why`: whether the atom has this value in all models.
  std::optional<std::vector<std::string>> other_model;  ///< One in which it has not.
  std::optional<Timeline> timeline;                     ///< Of `model`, for a story of events.
  std::optional<Timeline> other_timeline;
  std::optional<std::int64_t> horizon;
};

/// Throws `InputError`.
Explanation explain(const Input& input, const ExplainOptions& options = {}, const Control& control = {});

}  // namespace smcirc
