// A theory in the form that grounding works on.
#pragma once

#include "language/logic/run.hpp"
#include "language/logic/theory.hpp"

namespace smcirc {

struct PreparedStatement {
  Formula formula;  ///< In normal form.
  const Statement* source = nullptr;
};

struct PreparedBlock {
  Semantics semantics = Semantics::Classical;
  std::vector<Predicates> priorities;
  Predicates intensional;
  Predicates varied;
  std::vector<PreparedStatement> statements;
  std::vector<const Statement*> facts;  ///< Ground atoms; there can be very many, so they take a short cut.
};

struct Prepared {
  PreparedBlock definitions;
  std::vector<PreparedBlock> blocks;
  std::map<const Output*, Formula> outputs;  ///< An element for each.
  std::optional<Formula> goal;

  Predicates inlined;  ///< Replaced by their definitions.
};

/// Syrjänen's semantics and SCI become SM. With `shortcuts`, so does a canonical circumscription, and
/// definitions are inlined, except those of `kept`.
Prepared prepare(const Theory& theory, bool shortcuts, const Predicates& kept, Run& run);

/// Replaces a hidden predicate by its definition where one block defines it without recursion and only
/// other blocks use it. The instances of Initiates are then made only beside those of Happens.
void inline_definitions(Prepared& prepared, const Theory& theory, const Predicates& kept);

}  // namespace smcirc
