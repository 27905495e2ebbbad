#include "engine/ground/presentation.hpp"

#include <algorithm>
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

}  // namespace smcirc
