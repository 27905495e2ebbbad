// What is done with a search: listing models, optimizing, and brave and cautious consequences.
#pragma once

#include "search/search.hpp"

namespace smcirc {

using Costs = std::vector<std::int64_t>;

Costs costs_of(const std::vector<CostLevel>& levels, Valuation& model);

/// Finds better and better models, calling back on each, and then confines the search to the optimal ones.
/// Returns false when there is no model, or when the callback does.
bool optimize(Search& search, GroundTheory& theory, FunctionRef<bool()> on_model);

/// Starting from the search's last model, one in which a minimal set of the formulas holds, and among few
/// formulas a set of the least size. `find` looks for a model under assumptions.
Valuation fewest_true(Search& search, Graph& graph, const Refs& formulas,
                      FunctionRef<bool(const Refs&)> find);

/// For each formula, whether it holds in some model (`brave`) or in all. None when there is no model.
/// `find` moves the search to its next model.
std::optional<std::vector<bool>> consequences(Search& search, const Refs& formulas, bool brave,
                                              FunctionRef<bool()> find);

}  // namespace smcirc
