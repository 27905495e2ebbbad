#pragma once

#include <algorithm>
#include <memory>
#include <vector>

#include "engine/ground/ground_theory.hpp"

namespace smcirc {

class Quantifiers;

/// Values for the atoms, and the classical values of formulas under them. Atoms not set are false.
class Valuation {
 public:
  Valuation(const Graph& graph, std::shared_ptr<Quantifiers> quantifiers)
      : graph_(&graph), quantifiers_(std::move(quantifiers)) {}

  [[nodiscard]] bool atom(AtomId atom) const { return atom < atoms_.size() && atoms_[atom] != 0; }
  void set(AtomId atom, bool value) {
    if (atoms_.size() <= atom) atoms_.resize(graph_->atom_count());
    atoms_[atom] = value ? 1 : 0;
    stale_ = true;
  }

  bool holds(Ref f) { return (f.on_atom() ? atom(f.index()) : node_holds(f)) != f.flipped(); }
  bool all_hold(std::span<const Ref> parts) {
    return std::ranges::all_of(parts, [&](Ref part) { return holds(part); });
  }
  bool any_holds(std::span<const Ref> parts) {
    return std::ranges::any_of(parts, [&](Ref part) { return holds(part); });
  }
  bool satisfies(const GroundRule& rule) { return any_holds(rule.head) || !all_hold(rule.body); }

 private:
  bool node_holds(Ref f);

  const Graph* graph_;
  std::shared_ptr<Quantifiers> quantifiers_;
  std::vector<std::uint8_t> atoms_;
  std::vector<std::uint64_t> nodes_;  // Twice the round in which the node was evaluated, plus its value.
  std::uint64_t round_ = 1;
  bool stale_ = false;
};

}  // namespace smcirc
