#include "engine/semantics/quantified.hpp"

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
  std::vector<bool> is_outer(graph.atom_count(), true);
  for (std::uint32_t number = 0; number < graph.abstraction_count(); ++number) {
    const Abstraction& own = graph.abstraction(number);
    std::vector<Atoms> lists = own.priorities;
    lists.insert(lists.end(), {own.bound, own.varied});
    for (const Atoms& atoms : lists)
      for (const AtomId atom : atoms) is_outer[atom] = false;
  }
  for (AtomId atom = 0; atom < graph.atom_count(); ++atom)
    if (is_outer[atom] && !form.is_inner[atom]) form.outer.push_back(atom);
  return form;
}

}  // namespace smcirc
