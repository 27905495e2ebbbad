// Seeded property tests that shrink a failure.
#pragma once

#include <map>

#include "support/generators.hpp"

namespace smcirc::test {

struct Outcome {
  std::string failure;  ///< Empty when the property holds.
  std::string kind;     ///< What sort of case it was, so that a test can show that it is not vacuous.
};

using Tally = std::map<std::string, int>;
/// Gets the seed too, for choices that shrinking should not change.
using Check = std::function<Outcome(const Theory&, std::uint32_t)>;

/// Removes statements and body literals for as long as the theory still fails.
Theory shrink(Theory theory, const std::function<bool(const Theory&)>& fails);

/// `count` times SMCIRC_TEST_EFFORT.
int scaled(int count);

/// Tries `scaled(count)` theories, from SMCIRC_TEST_SEED on. Each of `kinds` must be
/// at least a twentieth of the cases.
void for_all(int count, const Strings& kinds, const std::function<Theory(Generator&)>& generate,
             const Check& property);

/// Whether `translate --to clingo` refuses the theory for its one documented reason.
bool needs_set_atom_in_head(const Input& input);

/// Of the kind "models" or "no model".
Outcome same_models(const Models& actual, const Models& expected, const std::string& what);

}  // namespace smcirc::test
