// CIRC[F; p; z] is F ∧ ¬∃u v (u < p ∧ F(u, v)): G is F itself, with u for p and v for z.
#include "engine/semantics/world.hpp"

namespace smcirc {

Ref World::classical(Ref f) {
  if (f.is_constant()) return f;
  if (f.negations() > 0) return f.flipped() ? !classical(f.core()) : classical(f.core());
  if (f.on_atom()) return u_(f.index());
  if (const auto known = classical_.find(f); known != classical_.end()) return known->second;
  const Graph::Node node = graph_.node(f);
  Refs parts;
  for (const Ref part : node.parts) parts.push_back(classical(part));
  Ref result;
  switch (node.kind) {
    case Graph::Kind::And: result = graph_.all_of(parts); break;
    case Graph::Kind::Or: result = graph_.any_of(parts); break;
    case Graph::Kind::Implies: result = graph_.implies(parts[0], parts[1]); break;
    case Graph::Kind::Xor: result = graph_.exclusive_or(parts[0], parts[1]); break;
    case Graph::Kind::Step: result = graph_.step(parts[0], parts[1], parts[2]); break;
    case Graph::Kind::AtLeast:
      result = graph_.at_least(parts, graph_.threshold(node).weights, graph_.threshold(node).bound);
      break;
    case Graph::Kind::Application: result = graph_.apply(node.detail, parts); break;
    case Graph::Kind::False:
    case Graph::Kind::SetAtom: result = parts[0];
  }
  return classical_[f] = result;
}

}  // namespace smcirc
