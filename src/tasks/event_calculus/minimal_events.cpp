#include "tasks/event_calculus/minimal_events.hpp"

#include <algorithm>
#include <unordered_set>

#include "tasks/event_calculus/event_calculus.hpp"

namespace smcirc {

MinimalEvents::MinimalEvents(GroundTheory& ground, const SearchContext& context)
    : ground_(ground), context_(context) {
  for (const auto& [predicate, table] : ground.tables)
    for (Table::Row row = 0; role_of(predicate) == TimelineRole::Happens && row < table.size(); ++row)
      if (table.truth(row) == Truth::Maybe) events_.push_back(table.value(row));
}

bool MinimalEvents::find(Search& search, const Refs& assumptions) {
  while (search.find(assumptions)) {
    if (events_.empty()) return true;
    if (!rivals_) rivals_.emplace(ground_, ground_.blocks, context_);
    Refs happening;
    std::ranges::copy_if(events_, std::back_inserter(happening),
                         [&](Ref event) { return search.model().holds(event); });
    const std::size_t count = happening.size();
    while (rivals_->find(fewer_than(happening)))
      std::erase_if(happening, [&](Ref event) { return !rivals_->model().holds(event); });
    Refs absent = fewer_than(happening);
    const Ref lacks_one = absent.back();
    absent.pop_back();
    search.require_any({lacks_one, ground_.graph.all_of(absent)});
    if (happening.size() == count) return true;
  }
  return false;
}

/// No other event happens and, last, not all of these do.
Refs MinimalEvents::fewer_than(Refs happening) {
  const std::unordered_set<Ref> allowed(happening.begin(), happening.end());
  Refs conditions;
  for (const Ref event : events_)
    if (!allowed.contains(event)) conditions.push_back(!event);
  conditions.push_back(!ground_.graph.all_of(happening));
  return conditions;
}

}  // namespace smcirc
