#pragma once

#include <optional>

#include "engine/ground/graph.hpp"

namespace smcirc {

/// A node, or its complement, read classically as a conjunction or a disjunction of parts.
struct Junction {
  bool conjunctive = false;
  Refs parts;
};

inline std::optional<Junction> as_junction(const Graph& graph, Ref f) {
  if (f.on_atom()) return std::nullopt;
  const Graph::Node node = graph.node(f);
  if (node.kind != Graph::Kind::And && node.kind != Graph::Kind::Or && node.kind != Graph::Kind::Implies)
    return std::nullopt;
  Junction junction{(node.kind == Graph::Kind::And) != f.flipped(), {node.parts.begin(), node.parts.end()}};
  if (node.kind == Graph::Kind::Implies) junction.parts[0] = !junction.parts[0];
  if (f.flipped())
    for (Ref& part : junction.parts) part = !part;
  return junction;
}

}  // namespace smcirc
