#include "reason/presentation.hpp"

#include <algorithm>
#include <cctype>
#include <tuple>

namespace smcirc {

Item Item::of(Symbol symbol) {
  const bool is_atom = (symbol.kind() == Symbol::Kind::Constant || symbol.kind() == Symbol::Kind::Function) &&
                       !symbol.name().empty();
  return is_atom ? Item{symbol.name(), symbol.arguments(), {}} : Item{{}, {}, symbol};
}

bool operator<(const Item& a, const Item& b) {
  if (a.term.is_defined() || b.term.is_defined())
    return a.term.is_defined() && (!b.term.is_defined() || a.term < b.term);
  if (a.name != b.name) return a.name < b.name;
  if (a.arguments.size() != b.arguments.size()) return a.arguments.size() < b.arguments.size();
  return std::ranges::lexicographical_compare(a.arguments, b.arguments);
}

std::vector<std::string> texts_of(const std::set<Symbol>& atoms) {
  std::vector<Item> items;
  items.reserve(atoms.size());
  for (const Symbol atom : atoms) items.push_back(Item::of(atom));
  std::sort(items.begin(), items.end());
  std::vector<std::string> texts;
  texts.reserve(items.size());
  for (const Item& item : items) texts.push_back(item.text());
  return texts;
}

Shown::Shown(GroundTheory& ground, const Display& display) {
  for (const auto& [predicate, table] : ground.tables)
    if (display.shows(predicate)) tables_.push_back(&table);
  for (auto [term, condition] : ground.shown_terms) {
    const Item item = Item::of(term);
    const Ref as_atom = display.shows({item.name, item.arguments.size()})
                            ? ground.value_of(item.name, item.arguments)
                            : Ref();
    if (as_atom.is_true()) continue;
    if (!as_atom.is_false()) replaced_.insert(as_atom);
    terms_.push_back({item, ground.graph.either(condition, as_atom)});
  }
}

Refs Shown::conditions() const {
  Refs all;
  for (const Table* table : tables_)
    for (Table::Row row = 0; row < table->size(); ++row)
      if (table->truth(row) == Truth::Maybe && !replaced_.contains(table->value(row)))
        all.push_back(table->value(row));
  for (const Entry& entry : terms_)
    if (!entry.condition.is_constant()) all.push_back(entry.condition);
  return all;
}

std::vector<std::string> Shown::texts(FunctionRef<bool(Ref)> holds) {
  if (!std::exchange(is_sorted_, true)) {
    sorted_ = terms_;
    for (const Table* table : tables_)
      for (Table::Row row = 0; row < table->size(); ++row)
        if (!table->value(row).is_false() && !replaced_.contains(table->value(row)))
          sorted_.push_back({{table->predicate.name, table->row(row), {}}, table->value(row)});
    std::sort(sorted_.begin(), sorted_.end(), [](const Entry& a, const Entry& b) { return a.item < b.item; });
  }
  std::vector<std::string> result;
  for (const Entry& entry : sorted_)
    if (entry.condition.is_true() || holds(entry.condition)) result.push_back(entry.item.text());
  return result;
}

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
  Timeline timeline;
  std::map<std::int64_t, Timepoint> points;
  Predicate last;
  TimelineRole role = TimelineRole::None;
  for (const Item& item : sorted) {
    const Predicate predicate{item.name, item.arguments.size()};
    if (std::exchange(last, predicate) != predicate) role = role_of(predicate);
    const bool timed = role != TimelineRole::None && item.arguments.back().is_integer();
    const std::int64_t time = timed ? item.arguments.back().number() : 0;
    const bool within =
        !theory.time_range || (theory.time_range->first <= time && time <= theory.time_range->second);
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
  // A timepoint at which nothing holds is in no atom, so short gaps are filled in.
  constexpr std::uint64_t longest_filled = 100'000;
  if (theory.time_range && theory.time_range->first <= theory.time_range->second) {
    points[theory.time_range->first];
    points[theory.time_range->second];
  }
  if (!points.empty() &&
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
