// Step: a theory becomes a program of sentences with the same stable models.
#pragma once

#include "equivalence/conditions.hpp"
#include "equivalence/steps/program.hpp"
#include "logic/run.hpp"

namespace smcirc {

/// `general` are the placeholders that need not be integers. Throws `FailedCondition`.
Program as_program(const Theory& theory, const Names& general, const Conditions& conditions, Run& run);

/// A statement as a sentence that stands for it at all values of the placeholders. Throws `FailedCondition`.
Formula checked_sentence(const Statement& statement, const Names& general, const Conditions& conditions);

/// The statement with a name for each general placeholder that is compared by order. A name bounds no
/// interval, so each variable that is safe here is safe at all values.
Formula with_weakest_bounds(Formula statement, const Names& general);

}  // namespace smcirc
