// Quantifiers that are cheaper to remove than to check.
#pragma once

#include <optional>

#include "engine/ground/graph.hpp"
#include "language/logic/run.hpp"

namespace smcirc {

/// For an existential abstraction: a formula over its parameters with the same value, in which no quantifier
/// can be made smaller by the steps of elimination.cpp. None if that is true of the abstraction itself.
std::optional<Ref> with_fewer_quantified_atoms(Graph& graph, std::uint32_t abstraction, Run& run);

}  // namespace smcirc
