// The atoms of one predicate that can be true, with indexes for joins.
#pragma once

#include <compare>
#include <cstdint>
#include <map>
#include <span>
#include <vector>

#include "engine/ground/graph.hpp"
#include "language/logic/symbol.hpp"

namespace smcirc {

enum class Truth : std::uint8_t { False, Maybe, True };

/// A subterm of an atom's arguments, by the positions that lead to it; or just that subterm's function
/// symbol.
struct KeyPart {
  std::vector<std::uint32_t> path;
  bool functor = false;

  friend auto operator<=>(const KeyPart&, const KeyPart&) = default;
};

inline std::uint64_t functor_key(Name name, std::size_t arity) { return name.hash() + arity; }

class Table {
 public:
  using Row = std::uint32_t;
  static constexpr Row no_row = IdTable::none;

  /// Rows by a hash of some of their subterms, oldest first. Hashes can collide, so a join still matches.
  class Index {
   public:
    explicit Index(std::vector<KeyPart> key) : key_(std::move(key)) {}
    void catch_up(const Table& table);
    [[nodiscard]] Row first(std::uint64_t hash) const;
    [[nodiscard]] Row next(Row row) const { return next_[row]; }

   private:
    struct Chain {
      std::uint64_t hash;
      Row first;
      Row last;
    };
    [[nodiscard]] std::uint32_t chain_of(std::uint64_t hash) const;

    std::vector<KeyPart> key_;
    IdTable ids_;
    std::vector<Chain> chains_;
    std::vector<Row> next_;
  };

  explicit Table(Predicate of) : predicate(of) {}

  [[nodiscard]] Row size() const { return static_cast<Row>(truths_.size()); }
  /// Valid until the next insertion.
  [[nodiscard]] std::span<const Symbol> row(Row row) const {
    return {cells_.data() + row * predicate.arity, predicate.arity};
  }
  [[nodiscard]] Row find(std::span<const Symbol> arguments) const;
  /// Adds the atom, or makes it more certain. True when it is new.
  bool insert(std::span<const Symbol> arguments, Truth truth);
  [[nodiscard]] Truth truth(Row row) const { return truths_[row]; }
  void settle(Row row, bool value) { truths_[row] = value ? Truth::True : Truth::False; }

  /// The atom of the graph for a row, if it has been given one.
  [[nodiscard]] Ref atom(Row row) const { return row < atoms_.size() ? atoms_[row] : Ref(); }
  void set_atom(Row row, Ref atom);
  /// A constant, or the atom; every undecided row has one once grounding is done.
  [[nodiscard]] Ref value(Row row) const {
    return truth(row) == Truth::Maybe ? atom(row) : Ref::constant(truth(row) == Truth::True);
  }

  Index& index(const std::vector<KeyPart>& key) { return indexes_.try_emplace(key, key).first->second; }
  void drop_indexes() { indexes_.clear(); }

  Predicate predicate;
  bool over_universe = false;  ///< It is bound, and has no sorts.
  bool has_sorts = false;      ///< Declarations say which atoms it has.
  bool complete = false;       ///< No row will be added.
  bool rigid = false;  ///< No block minimizes or varies it, so what all models agree on may be substituted.

 private:
  Symbols cells_;
  std::vector<Truth> truths_;
  Refs atoms_;
  IdTable ids_;
  std::map<std::vector<KeyPart>, Index> indexes_;
};

}  // namespace smcirc
