// Step: a theory becomes a program of sentences with the same stable models.
#pragma once

#include "language/logic/run.hpp"
#include "tasks/equiv/conditions.hpp"
#include "tasks/equiv/steps/program.hpp"

namespace smcirc {

/// `general` are the placeholders that need not be integers. Throws `FailedCondition`.
Program as_program(const Theory& theory, const Names& general, const Conditions& conditions, Run& run);

/// A statement as a sentence that stands for it at all values of the placeholders. Throws `FailedCondition`.
Formula checked_sentence(const Statement& statement, const Names& general, const Conditions& conditions);

/// The bounds by which a variable is restricted, as in `1 <= X, X <= N`. One that is no integer leaves it no
/// value.
Terms ends_of_implied_intervals(Formula statement);

/// That the variables of a theory with placeholders range as they do when it is read with values for those.
/// Reading takes a placeholder for arithmetic, which can give a statement another shape. Throws
/// `FailedCondition`.
void require_ranged_as_with_values(const Theory& open, const Theory& filled, const Names& general,
                                   const Conditions& conditions);

/// Whether it is an integer wherever it has a value. The `general` placeholders may be other terms.
bool is_number(const Term& term, const Names& general);

}  // namespace smcirc
