// That a directed graph has no cycle, as clauses (vertex elimination: Rankooh and Rintanen, 2022).
#pragma once

#include <map>
#include <optional>

#include "engine/search/encoder.hpp"
#include "language/logic/components.hpp"

namespace smcirc {

/// An atom for each edge. The true ones are required to form no cycle, and any acyclic set of edges can be
/// the true ones or part of them. None, and nothing is required, if that would take more than
/// `most_triangles` clauses.
std::optional<std::map<Edge, Ref>> acyclic_edges(std::size_t vertices, const std::vector<Edge>& edges,
                                                 std::size_t most_triangles, Graph& graph, Encoder& encoder,
                                                 Run& run);

}  // namespace smcirc
