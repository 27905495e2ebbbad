// The instance of a predicate quantifier or an operator: its matrix over atoms of its own, as an abstraction.
//
// Those atoms are numbered after all the theory's, and no model has them. One table serves all instances of a
// binder, which is safe because an abstraction's atoms mean nothing outside it.

#include <algorithm>

#include "engine/ground/instantiator.hpp"
#include "language/logic/second_order.hpp"

namespace smcirc {

void Instantiator::warn_outside_universe(const Table& table) {
  workspace_.run.warn("outside-universe", workspace_.where,
                      to_string(Name(stem_of(table.predicate.name)), arguments_) +
                          " is false here, as a quantifier or an operator ranges over relations on the "
                          "universe; #universe or sorts say what they are on");
}

void Instantiator::fill_bound_table(Compiled& one) {
  Table& table = *one.table;
  for (Compiled& part : one.parts) {
    if (!part.cache->free.empty()) continue;
    const std::shared_ptr<const GroundSet> members = set(part, Mode::Exact);
    for (const GroundSet::Member& member : members->members)
      table.insert(components_of(member), Truth::Maybe);
  }
  workspace_.charge(table.size());
  for (Table::Row row = 0; row < table.size(); ++row) table.set_atom(row, graph_.new_atom());
}

Ref Instantiator::operator_at(Compiled& node, Ref matrix, const Refs& values) {
  Abstraction made{node.binder(), matrix};
  made.priorities.emplace_back();
  for (const Compiled& one : node.bindings()) {
    const std::int64_t level = one.level().value.number();
    if (level >= std::ssize(made.priorities)) made.priorities.resize(static_cast<std::size_t>(level) + 1);
    for (Table::Row row = 0; row < one.table->size(); ++row)
      (level == varied_level ? made.varied : made.priorities[static_cast<std::size_t>(level)])
          .push_back(made.parameters.emplace_back(one.table->atom(row).index()));
  }
  const Atoms own = made.parameters;
  assert(std::ranges::is_sorted(own));
  Refs arguments = values;
  for (const AtomId atom : collector_.atoms_of(matrix))
    if (!std::ranges::binary_search(own, atom))
      arguments.push_back(Ref::of_atom(made.parameters.emplace_back(atom)));
  return graph_.apply(graph_.add(std::move(made)), arguments);
}

Ref Instantiator::second_order(Compiled& node) {
  if (!std::exchange(has_all_atoms_, true))
    for (auto& [predicate, table] : workspace_.result.tables)
      for (Table::Row row = 0; row < table.size(); ++row) atom_at(table, row);
  if (!node.applications) {
    node.applications = std::make_unique<std::map<Refs, Ref>>();
    for (Compiled& one : node.bindings()) fill_bound_table(one);
  }
  const bool universal = node.binder() == Binder::All;
  const Ref written = instance(node.matrix(), Mode::Exact);
  Refs parts{universal ? !written : written};
  Atoms own;
  Refs values;
  for (Compiled& one : node.bindings()) {
    const Table& table = *one.table;
    const std::size_t first = own.size();
    for (Table::Row row = 0; row < table.size(); ++row) own.push_back(table.atom(row).index());
    // A sort is undecided where a context may add to it.
    const std::shared_ptr<const GroundSet> range = set(one.range(), Mode::Exact);
    const Refs in_range = range->memberships(graph_);
    for (std::size_t i = 0; i < in_range.size(); ++i)
      parts.push_back(!graph_.both(table.atom(table.find(components_of(range->members[i]))), !in_range[i]));
    if (!is_operator(node.binder())) continue;
    values.resize(own.size());
    const std::shared_ptr<const GroundSet> value = set(one.value(), Mode::Exact);
    const Refs in_value = value->memberships(graph_);
    for (std::size_t i = 0; i < in_value.size(); ++i) {
      const Table::Row row = table.find(components_of(value->members[i]));
      if (row == Table::no_row)
        fail(workspace_.where, "an operator is read at a set that can hold " +
                                   to_string(value->members[i].tuple) +
                                   ", which is outside the universe; add it with #universe");
      values[first + row] = in_value[i];
    }
  }
  const Ref matrix = graph_.all_of(parts);
  Refs key = values;
  key.push_back(matrix);
  const auto [entry, fresh] = node.applications->try_emplace(std::move(key));
  if (fresh)
    entry->second = is_operator(node.binder()) ? operator_at(node, matrix, values)
                                               : some_values(graph_, collector_, own, matrix);
  workspace_.charge(own.size());
  return universal ? !entry->second : entry->second;
}

}  // namespace smcirc
