#include "ground/unreached_atoms.hpp"

#include "logic/restriction.hpp"
#include "logic/second_order.hpp"

namespace smcirc {
namespace {

Table::Row row_outside(const Table& table, std::size_t argument, const Table& universe) {
  for (Table::Row row = 0; row < table.size(); ++row)
    if (universe.find(table.row(row).subspan(argument, 1)) == Table::no_row) return row;
  return Table::no_row;
}

}  // namespace

void warn_of_unreached_atoms(const Prepared& prepared, const Theory& theory, const Predicates& predicates,
                             Workspace& workspace) {
  if (predicates.empty() || !workspace.run.wants_warnings()) return;
  std::map<std::pair<Predicate, std::size_t>, Table::Row> outside;
  const auto check = [&](const Formula& atom, const Names& unsafe, const Location& where) {
    const Table& table = workspace.table(atom.predicate());
    for (std::size_t i = 0; i < atom.terms.size(); ++i) {
      if (!atom.terms[i].is_variable() || !unsafe.contains(atom.terms[i].name)) continue;
      const auto [entry, fresh] = outside.try_emplace({atom.predicate(), i});
      if (fresh) entry->second = row_outside(table, i, workspace.table(universe_predicate()));
      if (entry->second == Table::no_row) continue;
      const std::span<const Symbol> arguments = table.row(entry->second);
      workspace.run.warn(
          "outside-universe", where,
          "this says nothing of " + to_string(atom.name, arguments) + ", as " + to_string(arguments[i]) +
              " is built and the variable ranges over the universe; #universe or a sort says which "
              "terms are meant");
    }
  };
  const auto check_all = [&](const Formula& statement, const Location& where) {
    Names unsafe;
    visit(statement, [&](const Formula& f) {
      if (f.is(Connective::Atom) && f.predicate() == universe_predicate())
        collect_variables(f.terms[0], unsafe);
    });
    visit(statement, [&](const Formula& f) {
      if (f.is(Connective::Atom) && predicates.contains(f.predicate())) check(f, unsafe, where);
    });
  };
  for (const PreparedBlock& block : prepared.blocks)
    for (const PreparedStatement& statement : block.statements)
      if (!statement.source->generated) check_all(statement.formula, statement.source->where);
  if (prepared.goal && theory.goal && !is_second_order(*prepared.goal))
    check_all(*prepared.goal, theory.goal->where);
}

}  // namespace smcirc
