// Step: a model of one side, the source, gives a model of the other, the target, with the same shared atoms.
#pragma once

#include "tasks/equiv/steps/pair.hpp"

namespace smcirc {

/// One direction of a pair whose own predicates are determined, and on no positive cycle with shared ones.
struct Transfer {
  const ProofPair& pair;
  const ProofSide& source;
  const ProofSide& target;
  Direction direction;

  /// What is true of each model of the source, once the target's own predicates have their values.
  [[nodiscard]] std::vector<Known> known() const;
  /// That this satisfies the target's rules, or meets its specification.
  [[nodiscard]] std::vector<Entailment> satisfaction() const;
  /// Those of the target on which it must also be stable.
  [[nodiscard]] std::vector<Component> components() const;
};

}  // namespace smcirc
