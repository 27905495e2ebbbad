#include "tasks/equiv/counterexample/solved_side.hpp"

#include <algorithm>

#include "engine/ground/ground.hpp"
#include "language/logic/restriction.hpp"
#include "language/read/native/elaborate/passes.hpp"

namespace smcirc {
namespace {

GroundTheory ground_as_solve_does(Theory& theory, const Predicates& compared, Run& run) {
  turn_operators_into_blocks(theory);
  GroundOptions options;
  // `solve` inlines only between blocks that the user wrote, and not for the one of what is shown.
  const bool has_blocks =
      std::ranges::any_of(theory.blocks, [](const Block& block) { return block.where.file != nullptr; });
  options.kept = has_blocks ? compared : signature(theory);
  return ground(theory, options, run);
}

}  // namespace

SolvedSide::SolvedSide(Theory theory, const Predicates& compared, Run& run, unsigned threads)
    : theory_(std::move(theory)),
      ground_(ground_as_solve_does(theory_, compared, run)),
      search_(ground_, ground_.blocks, SearchContext{run, effort_, false, threads}) {
  for (const auto& [predicate, table] : ground_.tables)
    for (Table::Row row = 0; compared.contains(predicate) && row < table.size(); ++row)
      atoms_.emplace_back(Symbol::function(predicate.name, table.row(row)), table.value(row));
}

bool SolvedSide::depends_on_universe() const { return ground_.tables.contains(universe_predicate()); }

Costs SolvedSide::costs() {
  Costs costs;
  for (const CostLevel& level : ground_.costs) {
    std::int64_t sum = 0;
    for (std::size_t i = 0; i < level.weights.size(); ++i)
      sum += search_.model().holds(level.conditions[i]) ? level.weights[i] : 0;
    if (sum != 0) costs[level.priority] = sum;
  }
  return costs;
}

Refs SolvedSide::same_cost_conditions() {
  Refs same;
  for (const CostLevel& level : ground_.costs)
    for (const Ref condition : level.conditions)
      if (!condition.is_constant()) same.push_back(search_.model().holds(condition) ? condition : !condition);
  return same;
}

Ref SolvedSide::costing(Costs costs) {
  Graph& graph = ground_.graph;
  Refs tests;
  for (const CostLevel& level : ground_.costs) {
    const std::int64_t sum = costs[level.priority];
    costs.erase(level.priority);
    tests.push_back(graph.at_least(level.conditions, level.weights, sum));
    tests.push_back(!graph.at_least(level.conditions, level.weights, sum + 1));
  }
  return costs.empty() ? graph.all_of(tests) : Ref::constant(false);
}

}  // namespace smcirc
