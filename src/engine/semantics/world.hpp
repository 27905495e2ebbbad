// Every semantics has the form F ∧ ¬∃u (u < p ∧ G(u)). This builds G, as a classical formula about the
// candidate model and u. Each semantics' part is in a file of its own.
#pragma once

#include <functional>
#include <unordered_map>

#include "engine/ground/ground_theory.hpp"
#include "engine/ground/set_atom.hpp"

namespace smcirc {

/// Formulas read at u. An atom of the graph stands for its value in the candidate.
class World {
 public:
  /// `u` gives the formula that stands for an atom at u: a new atom, a constant, or the atom itself.
  World(Graph& graph, Semantics semantics, std::function<Ref(AtomId)> u)
      : graph_(graph), semantics_(semantics), u_(std::move(u)) {}

  /// The rule's conjunct of G(u), given that the candidate satisfies the rule.
  Ref holds(const GroundRule& rule) { return graph_.either(!body(rule.body), head(rule.head)); }
  Ref body(std::span<const Ref> parts);
  Ref head(std::span<const Ref> parts);

  /// F(u): u in place of p.
  Ref classical(Ref f);
  /// F*(u), for u ≤ p.
  Ref star(Ref f);

 private:
  Ref ferraris_set_atom(Ref f);
  Ref alog_set_atom(Ref f);
  Ref flp_body_part(Ref f);

  Graph& graph_;
  Semantics semantics_;
  std::function<Ref(AtomId)> u_;
  std::unordered_map<Ref, Ref> classical_;
  std::unordered_map<Ref, Ref> starred_;
};

/// The rule itself, as one classical formula.
Ref as_formula(Graph& graph, const GroundRule& rule);

}  // namespace smcirc
