#include "reference/reference.hpp"

#include <algorithm>

#include "language/logic/dependencies.hpp"
#include "reference/definitions.hpp"

namespace smcirc::reference {

Reference::Reference(const Theory& theory, Run& run, bool whole_base)
    : run_(run), instance_(instantiate(theory, whole_base, run)) {
  stratum_of_.resize(instance_.vocabulary.atoms.size());
  for (const Block& block : theory.blocks) {
    if (block.semantics != Semantics::Sci) continue;
    const DependencyGraph graph(block.statements);
    const Components strata = graph.components(true);
    const Predicates own = block.intensional();
    for (std::size_t atom = 0; atom < stratum_of_.size(); ++atom)
      if (const Predicate p = instance_.predicate_of(atom); own.contains(p) && graph.vertices().contains(p))
        stratum_of_[atom] = strata.of[graph.vertices().at(p)];
  }
}

bool Reference::accepts(const InstanceBlock& block, const Interpretation& model) {
  switch (block.semantics) {
    case Semantics::Classical: return true;
    case Semantics::Sm: return is_stable(block.statements, block.priorities[0], model, run_);
    case Semantics::Circ: return is_circumscribed(block, model, run_);
    case Semantics::Flp:
      return !has_smaller_model(flp_reduct(block.statements, model), model, block.priorities[0], {}, run_);
    case Semantics::Syrjanen: return is_syrjanen_answer_set(block, model, run_);
    case Semantics::Alog:
      return is_stable(alog_reduct(block.statements, model), block.priorities[0], model, run_);
    case Semantics::Slog: return is_slog_plus_answer_set(block, model, run_);
    case Semantics::Sci: break;
  }
  return is_sci_stable(block, model, stratum_of_);
}

bool Reference::for_each_candidate(FunctionRef<bool(const Interpretation&)> visit) {
  if (instance_.blocks.size() == 1)
    return reference::for_each_model(instance_.blocks[0].statements, instance_.base, instance_.facts, run_,
                                     visit);
  Propositions all;
  for (const InstanceBlock& block : instance_.blocks)
    all.insert(all.end(), block.statements.begin(), block.statements.end());
  return reference::for_each_model(all, instance_.base, instance_.facts, run_, visit);
}

bool Reference::for_each_model(FunctionRef<bool(const Interpretation&)> visit) {
  return for_each_candidate([&](const Interpretation& model) {
    return !std::ranges::all_of(instance_.blocks, [&](const InstanceBlock& block) {
      return accepts(block, model);
    }) || visit(model);
  });
}

Symbols Reference::atoms_of(const Interpretation& model) const {
  Symbols atoms;
  for (std::size_t atom = 0; atom < model.size(); ++atom)
    if (model[atom] != 0) atoms.push_back(instance_.vocabulary.atoms[atom]);
  std::ranges::sort(atoms);
  return atoms;
}

}  // namespace smcirc::reference
