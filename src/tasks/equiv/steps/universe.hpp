// Step: the two sides' universes, over which unsafe variables range, become one predicate with a few axioms.
#pragma once

#include "language/logic/theory.hpp"
#include "tasks/equiv/conditions.hpp"

namespace smcirc {

/// Whether an atom that it derives can have a term that neither it nor a fact writes.
bool builds_terms(const Theory& theory);

/// How the models of a theory depend on its universe.
struct UniverseUse {
  explicit UniverseUse(const Theory& theory);

  /// A predicate whose atoms can be true without a rule that names their terms, so that the grounder takes
  /// those from the universe. It is extensional or circumscribed, or has the `witness`.
  std::optional<Predicate> chosen;
  /// One of those that a statement can also give an atom of a built term.
  std::optional<Predicate> reached;
  std::optional<Location> witness;  ///< A conclusion such as `?[X]:p(X)`.
  bool ranges = false;              ///< It has such a predicate, or an unsafe variable.
};

struct UniverseSetting {
  std::vector<const Theory*> programs;  ///< The sides but for a specification.
  bool is_shared = false;               ///< The question is about one universe, with the terms of both sides.
  bool may_build = false;               ///< A context may build terms.
  bool has_rules = false;  ///< A context may have rules, which can take a built term to any predicate.
};

/// What is true of the universe of each side that ranges over its own, with any input.
struct KnownUniverse {
  Formulas members;            ///< It is not empty, and has the written terms.
  bool has_all_atoms = false;  ///< The arguments of each true atom are in it, and not just those of facts.
};

/// Throws `FailedCondition` where one predicate cannot stand for both universes.
KnownUniverse known_universe(const UniverseSetting& setting, const Conditions& conditions);

/// That a theory with placeholders writes the terms that it does when it is read with those values for them.
/// Throws `FailedCondition`.
void require_written_as_with_values(const Theory& open, const Theory& filled,
                                    const std::map<Name, Symbol>& values, const Conditions& conditions);

/// That the arguments of those predicates are in it.
Formulas arguments_in_universe(const Predicates& predicates);

Formula universe_has_all_integers();

}  // namespace smcirc
