#include "search/listing.hpp"

namespace smcirc {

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
