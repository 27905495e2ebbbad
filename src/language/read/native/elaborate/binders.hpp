// The last step in reading second-order formulas, once sorts and closed predicates are known.
#pragma once

#include "language/read/native/syntax.hpp"

namespace smcirc {

/// Gives each binder predicates of its own, and each predicate of an operator the range of its original.
/// Fails where a quantifier or an operator stands within `#sm` and mentions a predicate of it.
void settle_binders(Theory& theory, const DeclaredFunctions& functions);

/// An operator that is a conjunct of a classical statement becomes a block, which is solved faster and builds
/// terms as any block does.
void turn_operators_into_blocks(Theory& theory);

}  // namespace smcirc
