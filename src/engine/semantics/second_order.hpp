// What the application of an abstraction means.
#pragma once

#include <unordered_map>

#include "engine/ground/graph.hpp"

namespace smcirc {

using AtomValues = std::unordered_map<AtomId, Ref>;

/// Read classically, with all the atoms replaced at once.
Ref substituted(Graph& graph, Ref f, const AtomValues& values);

/// The arguments of an application, by the parameters of its abstraction.
AtomValues arguments_of(const Graph& graph, const Graph::Node& application);

/// An operator by its definition, F ∧ ¬∃u (u < p ∧ G(u)), as a formula over its parameters.
Ref definition_of_operator(Graph& graph, std::uint32_t abstraction);

/// The matrix of an existential application, with new atoms for those that it binds. They are added to
/// `made`.
Ref opened(Graph& graph, const Graph::Node& application, Atoms* made = nullptr);

}  // namespace smcirc
