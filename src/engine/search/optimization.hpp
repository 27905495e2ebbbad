// Optimal models, by raising a lower bound and improving a model in turns.
#pragma once

#include "engine/search/search.hpp"

namespace smcirc {

using Costs = std::vector<std::int64_t>;

Costs costs_of(const std::vector<CostLevel>& levels, Valuation& model);

/// That the costs are lexicographically at most the bound. Levels beyond it are free.
Ref costs_at_most(GroundTheory& theory, const Costs& bound);

/// Finds better and better models, calling back on each, and then confines the search to the optimal ones.
/// Returns false when there is no model, or when the callback does.
bool optimize(Search& search, GroundTheory& theory, FunctionRef<bool()> on_model);

}  // namespace smcirc
