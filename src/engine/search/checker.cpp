#include "engine/search/checker.hpp"

namespace smcirc {

Checker::Checker(Graph& graph, SmallerModel smaller, const SearchContext& context,
                 const std::function<bool(Ref)>& is_settled)
    : smaller_(std::move(smaller)),
      solver_(context),
      encoder_(std::make_unique<Encoder>(graph, solver_, context.run, true)),
      quantifiers_(graph, context) {
  Encoder& encoder = *encoder_;
  encoder.eliminates_quantifiers = !context.plain;
  const AtomId known_atoms = graph.atom_count();  // Later ones are witnesses of quantifiers.
  for (const auto& [atom, copy] : smaller_.copies) copies_.push_back(encoder.implying(copy));
  encoder.require(smaller_.formula);
  for (const auto& [atom, literal] : std::span(encoder.atoms()).subspan(copies_.size())) {
    if (atom >= known_atoms) continue;
    if (is_settled && is_settled(Ref::of_atom(atom)))
      solver_.add(std::array{literal});
    else if (is_settled && is_settled(!Ref::of_atom(atom)))
      solver_.add(std::array{!literal});
    else
      inputs_.emplace_back(atom, literal);
  }
  if (encoder.denials().empty()) encoder_.reset();
}

bool Checker::find(const Valuation& candidate) {
  Literals assumptions;
  assumptions.reserve(inputs_.size());
  for (const auto& [atom, literal] : inputs_)
    assumptions.push_back(candidate.atom(atom) ? literal : !literal);
  return encoder_ ? quantifiers_.solve(solver_, *encoder_, assumptions) : solver_.solve(assumptions);
}

Change Checker::change(const Valuation& candidate, std::size_t minimized) const {
  Change found;
  for (std::size_t i = 0; i < copies_.size(); ++i) {
    const AtomId atom = smaller_.copies[i].first;
    if (value(i) == candidate.atom(atom)) continue;
    if (i < minimized)
      found.removed.push_back(atom);
    else
      found.assigned.emplace_back(atom, value(i));
  }
  return found;
}

}  // namespace smcirc
