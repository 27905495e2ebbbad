#include "engine/search/listing.hpp"

#include <algorithm>

namespace smcirc {
namespace {

Refs holding_in(Valuation& model, const Refs& formulas) {
  Refs holding;
  std::ranges::copy_if(formulas, std::back_inserter(holding), [&](Ref f) { return model.holds(f); });
  return holding;
}

/// Starting from the search's last model.
Valuation with_minimal_set(Search& search, Graph& graph, const Refs& formulas,
                           FunctionRef<bool(const Refs&)> find) {
  for (Valuation best = search.model();; best = search.model()) {
    Refs subset;
    for (const Ref f : formulas)
      if (!best.holds(f)) subset.push_back(!f);
    Refs holding = holding_in(best, formulas);
    subset.push_back(!graph.all_of(holding));
    if (!find(subset)) return best;
  }
}

}  // namespace

Valuation fewest_true(Search& search, Graph& graph, const Refs& formulas,
                      FunctionRef<bool(const Refs&)> find) {
  constexpr std::size_t few = 400;
  constexpr std::size_t small_count = 8;  // Proving that no set is smaller gets hard beyond this.
  for (;;) {
    Valuation best = with_minimal_set(search, graph, formulas, find);
    const std::size_t count = holding_in(best, formulas).size();
    if (formulas.size() > few || count > small_count ||
        !find({!graph.at_least(formulas, {}, static_cast<std::int64_t>(count))}))
      return best;
  }
}

// Only supersets of minimal sets are excluded, and no subset of a model that is left is one.
bool for_each_minimal(Search& search, Graph& graph, const Refs& formulas, FunctionRef<bool(const Refs&)> find,
                      FunctionRef<bool(Valuation&)> visit) {
  while (find({})) {
    Valuation model = with_minimal_set(search, graph, formulas, find);
    const bool wants_more = visit(model);
    Refs holding = holding_in(model, formulas);
    search.require(!graph.all_of(holding));
    if (!wants_more) return search.is_exhausted();
  }
  return true;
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
