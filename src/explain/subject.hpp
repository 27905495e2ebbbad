// A theory, grounded so that every statement keeps its instances.
#pragma once

#include "output/presentation.hpp"
#include "search/search.hpp"
#include "smcirc/explain.hpp"

namespace smcirc {

struct Subject {
  /// The theory must outlive this. `mentioned` are atoms that the question is about.
  Subject(const Theory& of, const Symbols& mentioned, Run& run);

  [[nodiscard]] std::vector<std::string> shown_atoms(Valuation& model);
  [[nodiscard]] std::vector<std::string> names_of(const Atoms& atoms) const;

  const Theory& theory;
  Effort effort;
  SearchContext context;
  std::string caveat;  ///< Says so when the theory was too large, and facts were evaluated away after all.
  GroundTheory ground;
};

/// Whether the atoms are a model, and if not, why. A model is left in `model`.
Explanation explain_model(Subject& subject, const Symbols& atoms, std::optional<Valuation>& model);

/// For an atom that is true in the model.
Explanation explain_atom(Subject& subject, Symbol atom, Valuation& model);

}  // namespace smcirc
