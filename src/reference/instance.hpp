// A theory, instantiated over its universe.
#pragma once

#include <optional>

#include "language/logic/theory.hpp"
#include "reference/substitution.hpp"

namespace smcirc::reference {

struct InstanceBlock {
  Semantics semantics = Semantics::Classical;
  Propositions statements;
  std::vector<AtomList> priorities;
  AtomList varied;
};

struct Instance {
  Vocabulary vocabulary;
  AtomList base;         ///< The atoms whose values are to be tried.
  Interpretation facts;  ///< The closed atoms that are true.
  std::vector<InstanceBlock> blocks;
  Propositions shown_terms;  ///< Elements.
  Propositions costs;        ///< Elements.
  Propositions heuristics;   ///< Elements.
  Symbols projected;
  std::optional<Proposition> goal;

  [[nodiscard]] Predicate predicate_of(std::size_t atom) const {
    return {vocabulary.atoms[atom].name(), vocabulary.atoms[atom].arguments().size()};
  }
};

/// Throws `LimitError` for a theory that is too large for brute force.
Instance instantiate(const Theory& theory, bool whole_base, Run& run);

}  // namespace smcirc::reference
