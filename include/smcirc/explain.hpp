// Why a theory has no model, why a set of atoms is not one, and why an atom is true.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "smcirc/control.hpp"
#include "smcirc/input.hpp"

namespace smcirc {

struct ExplainOptions {
  /// Ground atoms, separated by blanks or commas. Closed atoms may be left out, and so may all atoms of the
  /// predicates that are not shown.
  std::optional<std::string> model;
  std::optional<std::string>
      why;  ///< A ground atom, to be explained in `model` or in some model that has it.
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
  AtomIsFalse,  ///< In the given model, or in all.
  Unknown
};

struct CitedStatement {
  Place place;
  std::string instance;  ///< A ground instance, where one matters.
};

/// The steps of a derivation come in an order in which premises stand first.
struct DerivationStep {
  std::string atom;
  CitedStatement rule;  ///< No place for an atom that is given: extensional or fixed.
  std::vector<std::string> premises;
};

struct Explanation {
  ExplainStatus status = ExplainStatus::Unknown;
  std::string summary;  ///< A sentence or two.
  std::vector<CitedStatement> statements;
  std::optional<std::vector<std::string>> model;    ///< The one that the explanation is about.
  std::optional<std::vector<std::string>> smaller;  ///< The smaller u.
  std::vector<std::string> unfounded;               ///< The atoms that only support one another.
  std::vector<DerivationStep> steps;
};

/// Throws `InputError`.
Explanation explain(const Input& input, const ExplainOptions& options = {}, const Control& control = {});

}  // namespace smcirc
