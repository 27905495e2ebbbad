#include "engine/ground/stages.hpp"

#include "language/logic/dependencies.hpp"
#include "language/logic/restriction.hpp"
#include "language/logic/second_order.hpp"

namespace smcirc {
namespace {

class AtomsOutside {
 public:
  AtomsOutside(const Predicates& predicates, Workspace& workspace)
      : predicates_(predicates), workspace_(workspace) {}

  void warn_of_unsafe(const Formula& statement, const Location& where) {
    Names unsafe;
    visit(statement, [&](const Formula& f) {
      if (f.is(Connective::Atom) && f.predicate() == universe_predicate())
        collect_variables(f.terms[0], unsafe);
    });
    visit(statement, [&](const Formula& f) {
      for (std::size_t i = 0; is_checked(f) && i < f.terms.size(); ++i)
        if (const auto row =
                f.terms[i].is_variable() && unsafe.contains(f.terms[i].name) ? row_outside(f, i) : Row();
            !row.empty())
          workspace_.run.warn(
              "outside-universe", where,
              "this says nothing of " + to_string(f.name, row) + ", as " + to_string(row[i]) +
                  " is built and the variable ranges over the universe; #universe or a sort says "
                  "which terms are meant");
    });
  }

  /// `:- q(X,Y), q(X+D,Y+D).` has queens beside the board.
  void note_premises(const Formula& statement, const Location& where) {
    visit_occurrences(statement, [&](const Formula& f, const Occurrence& occurrence) {
      for (std::size_t i = 0; is_checked(f) && !occurrence.positive() && i < f.terms.size(); ++i)
        if (const Row row = computes(f.terms[i]) ? row_outside(f, i) : Row();
            !row.empty() && noted_.insert(f.predicate()).second)
          workspace_.run.warn("outside-universe", where,
                              to_string(f.name, row) + " needs no rule, so it can be true although " +
                                  to_string(row[i]) + " is outside the universe; '#predicate' gives " +
                                  to_string(f.predicate()) + " sorts",
                              Severity::Note);
    });
  }

 private:
  using Row = std::span<const Symbol>;

  [[nodiscard]] bool is_checked(const Formula& f) const {
    return f.is(Connective::Atom) && predicates_.contains(f.predicate());
  }

  /// One whose argument at that place is no member of the universe; empty if there is none.
  Row row_outside(const Formula& atom, std::size_t place) {
    const Table& table = workspace_.table(atom.predicate());
    const auto [entry, fresh] = rows_.try_emplace({atom.predicate(), place});
    for (Table::Row row = 0; fresh && entry->second.empty() && row < table.size(); ++row)
      if (workspace_.table(universe_predicate()).find(table.row(row).subspan(place, 1)) == Table::no_row)
        entry->second = table.row(row);
    return entry->second;
  }

  const Predicates& predicates_;
  Workspace& workspace_;
  std::map<std::pair<Predicate, std::size_t>, Row> rows_;
  Predicates noted_;
};

}  // namespace

void warn_of_unreached_atoms(const Prepared& prepared, const Theory& theory, const Predicates& predicates,
                             Workspace& workspace) {
  if (predicates.empty() || !workspace.run.wants_warnings()) return;
  AtomsOutside atoms(predicates, workspace);
  for (const PreparedBlock& block : prepared.blocks)
    for (const PreparedStatement& statement : block.statements) {
      if (statement.source->generated) continue;
      atoms.warn_of_unsafe(statement.formula, statement.source->where);
      atoms.note_premises(statement.formula, statement.source->where);
    }
  if (prepared.goal && theory.goal && !is_second_order(*prepared.goal))
    atoms.warn_of_unsafe(*prepared.goal, theory.goal->where);
}

}  // namespace smcirc
