// The theories P, Q and R of a claim, over one vocabulary and one universe.
#pragma once

#include <vector>

#include "language/logic/theory.hpp"
#include "tasks/verify/claim.hpp"

namespace smcirc {

using Theories = std::vector<Theory>;

/// Gives each the predicates, data and universe of all, and the listed predicates of the claim. A predicate
/// has the role that the first theory with it gives it. Throws `InputError` if their blocks differ.
Theories over_one_vocabulary(Theories theories, const Claim& claim);

/// Of two that have been through that, or translations of such.
Theory union_of(Theory left, const Theory& right);

/// One from each source, or from each part of one source that `theories_text` has written. Throws
/// `InputError` if two of them disagree on the role, the sorts or the data of a predicate.
Theories read_theories(const Input& example, const Claim& claim, Run& run);
std::string theories_text(const Theories& theories, bool as_formulas);

}  // namespace smcirc
