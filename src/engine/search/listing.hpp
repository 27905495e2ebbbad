// What is done with a search: small models, and brave and cautious consequences.
#pragma once

#include "engine/search/search.hpp"

namespace smcirc {

/// Starting from the search's last model, one in which a minimal set of the formulas holds, and among few
/// formulas a set of the least size. `find` looks for a model under assumptions.
Valuation fewest_true(Search& search, Graph& graph, const Refs& formulas,
                      FunctionRef<bool(const Refs&)> find);

/// Visits one model for each minimal set of the formulas that holds in some model, until `visit` returns
/// false. True when there is no such set left.
bool for_each_minimal(Search& search, Graph& graph, const Refs& formulas, FunctionRef<bool(const Refs&)> find,
                      FunctionRef<bool(Valuation&)> visit);

/// For each formula, whether it holds in some model (`brave`) or in all. None when there is no model.
/// `find` moves the search to its next model.
std::optional<std::vector<bool>> consequences(Search& search, const Refs& formulas, bool brave,
                                              FunctionRef<bool()> find);

}  // namespace smcirc
