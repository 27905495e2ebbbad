// The half of the completion that is no rule.
#pragma once

#include "tasks/equiv/steps/program.hpp"

namespace smcirc {

/// That `any_atom_of(predicate)` has a rule to support it. Every atom of a stable model has.
Formula support_of(const Predicate& predicate, const Program& program);

/// That each true atom of it has.
Formula only_if(const Predicate& predicate, const Program& program);

}  // namespace smcirc
