// Ground formulas back as formulas and as text.
#pragma once

#include <string>

#include "engine/ground/ground_theory.hpp"

namespace smcirc {

/// Of a formula that grounding made.
Formula formula_of(const GroundTheory& theory, Ref f);
Formula formula_of(const GroundTheory& theory, const GroundRule& rule);
Formula formula_of(Name predicate, std::span<const Symbol> arguments);

/// Of any formula in the graph, read classically; cut short when it is long.
std::string classical_text(const GroundTheory& theory, Ref f);

}  // namespace smcirc
