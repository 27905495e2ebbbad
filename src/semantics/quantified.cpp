#include "semantics/quantified.hpp"

namespace smcirc {

QuantifiedForm quantified_form(Graph& graph, const Conjunction& conjunction, Run& run) {
  QuantifiedForm form;
  const auto add_smaller = [&](const SmallerModel& smaller) {
    form.smaller.push_back(smaller.formula);
    form.is_inner.resize(graph.atom_count());
    for (const auto& [atom, copy] : smaller.copies) form.is_inner[copy.index()] = true;
  };
  for (const GroundBlock* block : conjunction.blocks) {
    for (std::uint32_t r = 0; r < block->rules.size(); ++r) {
      run.poll();
      form.classical.push_back(as_formula(graph, block->rules[r]));
    }
    for (const Minimality& condition : minimality_of(*block)) add_smaller(smaller_model(graph, condition));
  }
  for (const Support& support : conjunction.supports) add_smaller(support.counterexample(graph));
  form.is_inner.resize(graph.atom_count());
  return form;
}

}  // namespace smcirc
