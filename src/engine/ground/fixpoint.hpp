// Fills the tables: the least fixpoint of the derivations, component by component, semi-naively.
#pragma once

#include "engine/ground/derivations.hpp"
#include "engine/ground/instantiator.hpp"

namespace smcirc {

struct DerivationTask {
  Derivation derivation;
  Location where;
  bool under_alog = false;
  bool is_closed = false;
  /// Set when an instance leaves its head undecided, so that the statement is still needed.
  bool* undecided = nullptr;
};

void derive_atoms(std::vector<DerivationTask> tasks, Workspace& workspace, Instantiator& instantiator);

}  // namespace smcirc
