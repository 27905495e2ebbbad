#include "engine/semantics/world.hpp"

namespace smcirc {

Ref World::body(std::span<const Ref> parts) {
  Refs at_u;
  for (const Ref part : parts) {
    if (semantics_ == Semantics::Flp)
      at_u.push_back(flp_body_part(part));
    else
      at_u.push_back(semantics_ == Semantics::Circ ? classical(part) : star(part));
    if (at_u.back().is_false()) return at_u.back();
  }
  return graph_.all_of(at_u);
}

Ref World::head(std::span<const Ref> parts) {
  Refs at_u;
  for (const Ref part : parts)
    at_u.push_back(semantics_ == Semantics::Circ || semantics_ == Semantics::Flp ? classical(part)
                                                                                 : star(part));
  return graph_.any_of(at_u);
}

Ref as_formula(Graph& graph, const GroundRule& rule) {
  Refs clause(rule.head.begin(), rule.head.end());
  for (const Ref part : rule.body) clause.push_back(!part);
  return graph.any_of(clause);
}

}  // namespace smcirc
