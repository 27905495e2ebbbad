// A finite graph has no cycle exactly when every node is well-founded, which is the least set that has a node
// once it has all its predecessors. The rules below define that set and nothing else, so by the splitting
// theorem they add no model and double none.
#include "language/read/native/elaborate/passes.hpp"

#include <utility>

namespace smcirc {

void require_acyclic(Theory& theory, const std::vector<Output>& edges) {
  if (edges.empty()) return;
  FreshPredicates fresh(signature(theory));
  const Predicate edge{fresh.next("acyclic_edge"), 2};
  const Predicate founded{fresh.next("well_founded"), 1};
  theory.auxiliary = {edge, founded};
  theory.display.hidden.insert({edge, founded});
  if (theory.blocks.size() > 1 || theory.blocks[0].semantics != Semantics::Sm)
    theory.blocks.push_back({Semantics::Sm, {{}}, {}, {}, edges[0].where});
  Block& block = theory.blocks.back();
  block.priorities[0].insert({edge, founded});
  for (const Output& one : edges)
    block.statements.push_back(
        {provided(one.condition, atom(edge.name, one.tuple)), one.where, false, one.stage});

  const Name predecessor("U");
  const Term u = Term::variable(predecessor);
  const Term v = Term::variable(Name("V"));
  const Formula leaves_v = atom(edge.name, {v, Term::variable(Name("W"))});
  const Formula all_predecessors =
      forall({predecessor}, implication(atom(edge.name, {u, v}), atom(founded.name, {u})));
  for (Formula rule : {implication(conjunction(leaves_v, all_predecessors), atom(founded.name, {v})),
                       implication(conjunction(leaves_v, negation(atom(founded.name, {v}))), truth(false))})
    block.statements.push_back({std::move(rule), edges[0].where, false, theory.last_stage});
}

}  // namespace smcirc
