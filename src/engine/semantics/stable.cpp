// SM[F; p] is F ∧ ¬∃u (u < p ∧ F*(u)), as in the RASPL-1 and F2LP papers:
//
//   p(t)* = u(t)      (F ∧ G)* = F* ∧ G*      (F ∨ G)* = F* ∨ G*      (F → G)* = (F* → G*) ∧ (F → G)
//
// Under u ≤ p, F* implies F, so (¬F)* is just ¬F, and where F* is F, (F → G)* is just F → G*.
#include "engine/semantics/world.hpp"

namespace smcirc {

Ref World::star(Ref f) {
  if (f.is_constant() || f.negations() > 0) return f;
  if (f.on_atom()) return u_(f.index());
  if (const auto known = starred_.find(f); known != starred_.end()) return known->second;
  const Graph::Node node = graph_.node(f);
  if (node.kind == Graph::Kind::Application) return f;  // It mentions no intensional atom.
  if (node.kind == Graph::Kind::SetAtom) {
    const Ref result = semantics_ == Semantics::Alog ? alog_set_atom(f) : ferraris_set_atom(f);
    return starred_[f] = result;
  }
  Refs parts;
  for (const Ref part : node.parts) parts.push_back(star(part));
  if (node.kind == Graph::Kind::Implies) {
    const Ref at_u = graph_.implies(parts[0], parts[1]);
    return starred_[f] = parts[0] == node.parts[0] ? at_u : graph_.both(at_u, f);
  }
  return starred_[f] = node.kind == Graph::Kind::And ? graph_.all_of(parts) : graph_.any_of(parts);
}

// Ferraris: the atom holds in the candidate, and also with each condition starred. For `b {x : F}` this is
// the star of formula (11) of the RASPL-1 paper. The starred set is a subset of the candidate's, so upper
// limits need no second test, and what is left is monotone in u.
Ref World::ferraris_set_atom(Ref f) {
  const SetAtom& atom = graph_.set_atom(graph_.node(f));
  const auto starred = [&](Ref condition) { return star(condition); };
  return graph_.both(
      f, atom.is_convex() ? atom.without_upper_limits().test(graph_, starred) : atom.test(graph_, starred));
}

}  // namespace smcirc
