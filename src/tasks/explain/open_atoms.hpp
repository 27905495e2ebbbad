// The atoms that the ground rules leave to a model's choice, before any constraint rules one out.
#pragma once

#include "language/logic/components.hpp"
#include "tasks/explain/subject.hpp"

namespace smcirc {

/// An atom is open if a choice, a disjunction or a loop through negation offers it, or if it depends on an
/// open atom that is no event. A circumscription opens none, and nor does a disjunction of events, which
/// tells that one happens.
class OpenAtoms {
 public:
  explicit OpenAtoms(const Subject& subject);

  [[nodiscard]] bool contains(Ref atom) const { return atom.is_atom() && is_open_[atom.index()]; }
  /// Whether they lie on one loop through negation, so that neither is a reason for the other.
  [[nodiscard]] bool are_alternatives(Ref a, Ref b) const;

 private:
  std::vector<bool> is_open_;
  std::vector<std::uint32_t> component_;
  std::vector<bool> has_negation_;  // By component.
};

}  // namespace smcirc
