// Which atoms must be derived, and so may be pruned when they cannot be.
#pragma once

#include "engine/ground/prepared.hpp"

namespace smcirc {

struct Roles {
  /// For each block, the predicates that it alone minimizes and that nothing varies.
  std::vector<Predicates> derived;
  /// The others that are not closed. Every atom in their range can be true.
  Predicates open;
  Predicates rigid;  ///< The open ones that no block minimizes or varies.
};

Roles roles_of(const Prepared& prepared, const Theory& theory, bool all_open);

}  // namespace smcirc
