// The conditions ¬∃u (u < p ∧ G(u)) of a block.
#pragma once

#include "engine/semantics/world.hpp"

namespace smcirc {

struct Minimality {
  Semantics semantics = Semantics::Sm;  ///< `Sm`, `Circ`, `Flp` or `Alog`.
  const GroundRules* rules = nullptr;
  Atoms minimized;
  Atoms varied;
};

/// None for a classical block. With priorities, one for each level: the lower levels vary, and the higher
/// ones are fixed. A Slog+ block must have been through `conjunction_of`.
std::vector<Minimality> minimality_of(const GroundBlock& block);

/// u < p ∧ G(u), over new atoms for u and v.
struct SmallerModel {
  Ref formula;
  std::vector<std::pair<AtomId, Ref>> copies;  ///< Each minimized or varied atom, with the atom for it at u.
};

/// Only the given rules are taken into G.
SmallerModel smaller_model(Graph& graph, const Minimality& condition, std::span<const std::uint32_t> rules);
SmallerModel smaller_model(Graph& graph, const Minimality& condition);

/// How a counterexample u differs from the candidate.
struct Change {
  Atoms removed;                                  ///< Y: the minimized atoms that u lacks.
  std::vector<std::pair<AtomId, bool>> assigned;  ///< The varied atoms that changed, with their new values.
};

/// ¬G(u) at u := p \ Y with the new values of the varied atoms. It must hold whenever some atom of Y is true:
/// that is the instance of the second-order formula, and for SM the loop formula of Y. The rules left out
/// must be those that the change cannot falsify.
Ref external_support(Graph& graph, const Minimality& condition, const Change& change,
                     std::span<const std::uint32_t> rules);

std::vector<std::uint32_t> all_rules(const GroundRules& rules);

}  // namespace smcirc
