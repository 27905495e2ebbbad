#include "tasks/equiv/steps/pair.hpp"

#include "language/logic/second_order.hpp"

namespace smcirc {

void ProofSide::rename(const std::map<Predicate, Name>& names) {
  program = program.renamed(names);
  for (Output& cost : costs) rename_in(cost.condition, names);
  if (specification) specification->rename(names);
}

}  // namespace smcirc
