// What grounding hands to the search.
#pragma once

#include <deque>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "engine/ground/graph.hpp"
#include "engine/ground/table.hpp"
#include "language/logic/theory.hpp"

namespace smcirc {

enum class Arithmetic : std::uint8_t {
  Checked,   ///< A result beyond 64 bits is an error.
  Clingo,    ///< So is one beyond 32 bits.
  Tentative  ///< Such a result has no value. The ground theory may then lack instances.
};

/// The disjunction of `head` follows from the conjunction of `body`. The parts can be any formulas, except
/// that none in the head is negated: `B -> not F | H` is stored as the equivalent `B & not not F -> H`.
struct GroundRule {
  std::span<const Ref> body;
  std::span<const Ref> head;
  const Statement* source = nullptr;
};

class GroundRules {
 public:
  void add(std::span<const Ref> body, std::span<const Ref> head, const Statement* source) {
    entries_.push_back({source, parts_.size(), static_cast<std::uint32_t>(body.size()),
                        static_cast<std::uint32_t>(head.size())});
    parts_.insert(parts_.end(), body.begin(), body.end());
    parts_.insert(parts_.end(), head.begin(), head.end());
  }

  [[nodiscard]] std::uint32_t size() const { return static_cast<std::uint32_t>(entries_.size()); }
  /// Valid until the next addition.
  [[nodiscard]] GroundRule operator[](std::size_t i) const {
    const Entry& entry = entries_[i];
    const Ref* const body = parts_.data() + entry.begin;
    return {{body, entry.body}, {body + entry.body, entry.head}, entry.source};
  }

 private:
  struct Entry {
    const Statement* source;
    std::size_t begin;
    std::uint32_t body;
    std::uint32_t head;
  };
  std::vector<Entry> entries_;
  Refs parts_;
};

struct GroundBlock {
  /// One of `Classical`, `Circ`, `Sm`, `Flp`, `Alog` and `Slog`; the others have become `Sm`.
  Semantics semantics = Semantics::Classical;
  GroundRules rules;
  std::vector<Atoms> priorities;
  Atoms varied;
};

/// The sum to minimize at one priority.
struct CostLevel {
  Refs conditions;
  std::vector<std::int64_t> weights;
  std::int64_t priority = 0;
};

struct GroundAtom {
  Table* table = nullptr;
  Table::Row row = 0;
};

/// Points into the theory that it was made from.
struct GroundTheory {
  Graph graph;
  std::map<Predicate, Table> tables;
  /// The atoms of the theory, by their number in the graph. Later ones are bound by a second-order
  /// formula, or are the search's own.
  std::vector<GroundAtom> atoms;
  std::vector<GroundBlock> blocks;
  std::vector<std::pair<Symbol, Ref>> shown_terms;
  std::vector<CostLevel> costs;  ///< Highest priority first.
  std::optional<Ref> goal;
  Symbols projected;  ///< The atoms of `#project`.
  /// The atom, weight, priority and modifier of each `#heuristic`, and that the atom and the condition hold.
  std::vector<std::pair<Symbols, Ref>> heuristics;
  /// The external atoms that no rule defines and that are not false anyway, each as a fact, a choice or a
  /// constraint.
  std::deque<Statement> externals;

  [[nodiscard]] std::string name_of(AtomId atom) const {
    if (atom >= atoms.size()) return "#aux(" + std::to_string(atom - atoms.size()) + ")";
    return to_string(atoms[atom].table->predicate.name, atoms[atom].table->row(atoms[atom].row));
  }

  /// False for an atom that grounding found impossible.
  [[nodiscard]] Ref value_of(Name name, std::span<const Symbol> arguments) const {
    const auto table = tables.find({name, arguments.size()});
    const Table::Row row = table == tables.end() ? Table::no_row : table->second.find(arguments);
    return row == Table::no_row ? Ref::constant(false) : table->second.value(row);
  }
};

}  // namespace smcirc
