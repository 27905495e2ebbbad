#include "search/listing.hpp"

namespace smcirc {
namespace {

std::int64_t cost_of(const CostLevel& level, Valuation& model) {
  std::int64_t sum = 0;
  for (std::size_t i = 0; i < level.conditions.size(); ++i)
    sum += model.holds(level.conditions[i]) ? level.weights[i] : 0;
  return sum;
}

}  // namespace

Costs costs_of(const std::vector<CostLevel>& levels, Valuation& model) {
  Costs costs;
  for (const CostLevel& level : levels) costs.push_back(cost_of(level, model));
  return costs;
}

// Level by level. The step doubles while models keep coming, so a wide range of costs takes few of them.
bool optimize(Search& search, GroundTheory& theory, FunctionRef<bool()> on_model) {
  if (!search.find() || !on_model()) return false;
  Costs best = costs_of(theory.costs, search.model());
  for (std::size_t i = 0; i < best.size(); ++i) {
    const CostLevel& level = theory.costs[i];
    const auto at_most = [&](std::int64_t cost) {
      return !theory.graph.at_least(level.conditions, level.weights, cost + 1);
    };
    std::int64_t lowest = 0;  // No model costs less.
    for (const std::int64_t weight : level.weights) lowest += std::min<std::int64_t>(weight, 0);
    for (std::int64_t step = 1; lowest < best[i];) {
      step = std::min(step, (best[i] - lowest + 1) / 2);
      const Ref better = at_most(best[i] - step);
      if (!search.find({&better, 1})) {
        lowest = best[i] - step + 1;
        step = 1;
        continue;
      }
      if (!on_model()) return false;
      search.require(better);
      best = costs_of(theory.costs, search.model());
      step *= 2;
    }
    search.require(at_most(best[i]));
  }
  return true;
}

Valuation fewest_true(Search& search, Graph& graph, const Refs& formulas,
                      FunctionRef<bool(const Refs&)> find) {
  constexpr std::size_t few = 400;
  constexpr std::size_t small_count = 8;  // Proving that no set is smaller gets hard beyond this.
  for (Valuation best = search.model();; best = search.model()) {
    Refs holding;
    Refs subset;
    for (const Ref f : formulas) (best.holds(f) ? holding : subset).push_back(best.holds(f) ? f : !f);
    const std::size_t count = holding.size();
    subset.push_back(!graph.all_of(holding));
    if (find(subset)) continue;
    if (formulas.size() > few || count > small_count ||
        !find({!graph.at_least(formulas, {}, static_cast<std::int64_t>(count))}))
      return best;
  }
}

std::optional<std::vector<bool>> consequences(Search& search, const Refs& formulas, bool brave,
                                              FunctionRef<bool()> find) {
  if (!find()) return std::nullopt;
  std::vector<bool> result(formulas.size(), !brave);
  do {
    Refs news;
    for (std::size_t i = 0; i < formulas.size(); ++i) {
      if (search.model().holds(formulas[i]) == brave) result[i] = brave;
      if (result[i] != brave) news.push_back(brave ? formulas[i] : !formulas[i]);
    }
    search.require_any(std::move(news));
  } while (find());
  return result;
}

}  // namespace smcirc
