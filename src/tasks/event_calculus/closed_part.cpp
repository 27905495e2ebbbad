#include "tasks/event_calculus/event_calculus.hpp"

#include <algorithm>

#include "language/logic/dependencies.hpp"

namespace smcirc {

Theory closed_part(const Theory& theory, const Predicates& wanted) {
  Theory part;
  part.blocks.resize(1);
  part.universe = written_terms(theory);
  part.closed = wanted;
  const DependencyGraph graph(theory.definitions);
  for (const Predicate& predicate : wanted)
    if (graph.vertices().contains(predicate)) part.closed.merge(graph.reachable(predicate, true));
  std::ranges::copy_if(theory.definitions, std::back_inserter(part.definitions), [&](const Statement& rule) {
    return std::ranges::includes(part.closed, head_predicates(rule.formula));
  });
  return part;
}

}  // namespace smcirc
