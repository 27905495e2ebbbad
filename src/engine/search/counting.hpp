// Cardinality and pseudo-Boolean constraints as circuits of polynomial size.
#pragma once

#include <optional>

#include "engine/ground/graph.hpp"

namespace smcirc {

/// A formula without `AtLeast` nodes of its own that is equivalent to this one: a decision diagram when that
/// is small, else a sorting network, else binary adders. Hash-consing shares the work between bounds.
/// Large circuits are slow to solve, so there is none in their place unless `at_any_size` is set.
std::optional<Ref> counting_circuit(Graph& graph, Ref at_least, bool at_any_size);

}  // namespace smcirc
