#include "equivalence/steps/pair.hpp"

#include "logic/second_order.hpp"

namespace smcirc {

void ProofSide::rename(const std::map<Predicate, Name>& names) {
  program = program.renamed(names);
  for (Output& cost : costs) rename_in(cost.condition, names);
  if (!specification) return;
  for (auto* entries : {&specification->definitions, &specification->assumptions, &specification->specs})
    for (AnnotatedFormula& entry : *entries) rename_in(entry.formula, names);
}

}  // namespace smcirc
