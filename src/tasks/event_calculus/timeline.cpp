#include "tasks/event_calculus/event_calculus.hpp"

#include <algorithm>
#include <cctype>
#include <map>
#include <set>
#include <utility>

#include "tasks/event_calculus/timepoints.hpp"
#include "tasks/event_calculus/vocabulary.hpp"

namespace smcirc {

TimelineRole role_of(const Predicate& predicate) {
  std::string name;
  for (const char c : predicate.name.text())
    if (c != '_') name += static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  if (predicate.arity == 1) return name == "time" ? TimelineRole::Time : TimelineRole::None;
  if (predicate.arity != 2) return TimelineRole::None;
  if (name == "holdsat" || name == "holds") return TimelineRole::Holds;
  if (name == "releasedat") return TimelineRole::Released;
  return name == "happens" || name == "occurs" ? TimelineRole::Happens : TimelineRole::None;
}

Timeline timeline_of(const std::vector<Item>& atoms, const Theory& theory) {
  std::vector<Item> sorted = atoms;
  std::sort(sorted.begin(), sorted.end());
  std::set<Instant> declared;
  for (const Item& item : sorted)
    if (item.arguments.size() == 1 && item.arguments[0].is_integer() && item.name == time_predicate().name)
      declared.insert(item.arguments[0].number());
  const bool is_native_calculus = !theory.time_range && uses_calculus(theory);
  Timeline timeline;
  std::map<std::int64_t, Timepoint> points;
  Predicate last;
  TimelineRole role = TimelineRole::None;
  for (const Item& item : sorted) {
    const Predicate predicate{item.name, item.arguments.size()};
    if (std::exchange(last, predicate) != predicate) role = role_of(predicate);
    const bool timed = role != TimelineRole::None && item.arguments.back().is_integer();
    const std::int64_t time = timed ? item.arguments.back().number() : 0;
    const bool within = theory.time_range
                            ? theory.time_range->first <= time && time <= theory.time_range->second
                            : !is_native_calculus || declared.contains(time);
    if (!timed || !within) {
      if (theory.display.shows(predicate) && !theory.closed.contains(predicate))
        timeline.others.push_back(item.text());
      continue;
    }
    Timepoint& point = points[time];
    if (role == TimelineRole::Holds) point.holding.push_back(to_string(item.arguments[0]));
    if (role == TimelineRole::Released) point.released.push_back(to_string(item.arguments[0]));
    if (role == TimelineRole::Happens) point.events.push_back(to_string(item.arguments[0]));
  }
  // A timepoint at which nothing holds is in no atom, so short gaps are filled in, unless `time/1` lists
  // the timepoints.
  constexpr std::uint64_t longest_filled = 100'000;
  if (theory.time_range && theory.time_range->first <= theory.time_range->second) {
    points[theory.time_range->first];
    points[theory.time_range->second];
  }
  if (points.size() > (theory.time_range ? 0 : declared.size()) &&
      static_cast<std::uint64_t>(points.rbegin()->first) - static_cast<std::uint64_t>(points.begin()->first) <
          longest_filled)
    for (std::int64_t time = points.begin()->first; time < points.rbegin()->first; ++time) points[time];
  for (auto& [time, point] : points) {
    point.time = time;
    timeline.timepoints.push_back(std::move(point));
  }
  return timeline;
}

Timeline timeline_of(const GroundTheory& ground, FunctionRef<bool(Ref)> holds, const Theory& theory) {
  std::vector<Item> atoms;
  for (const auto& [predicate, table] : ground.tables) {
    if (role_of(predicate) == TimelineRole::None && !theory.display.shows(predicate)) continue;
    for (Table::Row row = 0; row < table.size(); ++row)
      if (const Ref value = table.value(row); value.is_true() || (!value.is_false() && holds(value)))
        atoms.push_back({predicate.name, table.row(row), {}});
  }
  return timeline_of(atoms, theory);
}

}  // namespace smcirc
