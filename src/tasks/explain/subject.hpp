// A theory, grounded so that every statement keeps its instances.
#pragma once

#include "engine/ground/presentation.hpp"
#include "engine/search/search.hpp"
#include "smcirc/explain.hpp"

namespace smcirc {

struct Subject {
  /// The theory must outlive this. `mentioned` are atoms that the question is about.
  Subject(const Theory& of, const Symbols& mentioned, Run& run);

  [[nodiscard]] std::vector<std::string> shown_atoms(Valuation& model);
  [[nodiscard]] std::vector<std::string> names_of(const Atoms& atoms) const;

  [[nodiscard]] Symbol symbol_of(AtomId atom) const;
  [[nodiscard]] Ref value_of(Symbol atom) const { return ground.value_of(atom.name(), atom.arguments()); }

  const Theory& theory;
  Effort effort;
  SearchContext context;
  std::string caveat;  ///< Says so when the theory was too large, and facts were evaluated away after all.
  GroundTheory ground;
};

/// Whether the atoms are a model, and if not, why. A model is left in `model`.
Explanation explain_model(Subject& subject, const Symbols& atoms, std::optional<Valuation>& model);

/// For a theory without models.
Explanation explain_inconsistency(Subject& subject);

/// For an atom that is true in the model.
Explanation explain_atom(Subject& subject, Symbol atom, Valuation& model);

/// For one that is false and that no block minimizes: the statements that rule it out, if some do.
std::optional<Explanation> explain_exclusion(Subject& subject, Symbol atom, Valuation& model);

/// ` (priority level 2)`, if a block with several levels minimizes the predicate.
std::string level_note(const Theory& theory, const Predicate& predicate);

}  // namespace smcirc
