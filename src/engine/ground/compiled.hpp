// A formula made ready for instantiation: variables are slots, atoms know their tables, and each scope knows
// the guards that its instances must pass.
#pragma once

#include <map>
#include <memory>
#include <unordered_map>
#include <vector>

#include "engine/ground/pattern.hpp"
#include "engine/ground/set_atom.hpp"

namespace smcirc {

struct Compiled;
struct Plan;

/// Something that holds of every instance that is not trivial. Joining guards finds those instances.
struct Guard {
  enum class Kind : std::uint8_t {
    Never,
    Atom,    ///< Can be true.
    Absent,  ///< The atom is not certainly true.
    Comparison,
    Interval,    ///< `terms[0] = terms[1]..terms[2]`
    Assignment,  ///< `terms[0]` is a value that the aggregate can take.
    Union        ///< One of the branches holds, for some values of its own variables.
  };

  Kind kind = Kind::Never;
  Relation relation = Relation::Equal;
  Compiled* node = nullptr;
  Patterns terms;
  std::vector<std::vector<Guard>> branches;
  Slots slots;  ///< Those that it shares with its surroundings.
  /// For semi-naive evaluation: only these rows of the atom's table take part.
  Table::Row first_row = 0;
  Table::Row end_row = Table::no_row;
  /// The plans of a union, by which of its slots are bound.
  std::map<std::vector<bool>, std::shared_ptr<struct UnionPlan>> plans;
};

using Guards = std::vector<Guard>;

struct Scope {
  Slots slots;
  Slots surrounding;  ///< The slots that it uses and that are bound outside it.
  Guards guards;
  std::shared_ptr<Plan> plan;       ///< Made when first needed, as it depends on the sizes of tables.
  std::vector<const Table*> reads;  ///< While one of these grows, so may the set of instances.
  std::vector<const Table*> tests;  ///< Those read under `not not`, which atoms not yet derived can satisfy.
};

/// What a set was for each value of its free variables.
struct SetCache {
  Slots free;
  std::vector<const Table*> reads;
  std::map<Symbols, std::shared_ptr<const GroundSet>> sets;
};

/// Mirrors `Formula`, except that a scope has `conditions` and perhaps a `conclusion` in place of a body.
struct Compiled : Tree<Compiled, Pattern> {
  /// A condition that the join has established; for an atom, `row` is where it found it.
  bool joined = false;
  bool needs_member = false;  ///< An aggregate that is false on the empty set.
  Table::Row row = 0;
  Table* table = nullptr;
  std::unique_ptr<std::map<Refs, Ref>>
      applications;  ///< Of a second-order formula: by its matrix and values.
  std::unique_ptr<Scope> scope;
  std::unique_ptr<SetCache> cache;

  std::span<Compiled> conditions() {
    return std::span(when(is_scope(), parts)).first(parts.size() - (is(Connective::Forall) ? 1 : 0));
  }
  Compiled& conclusion() { return when(is(Connective::Forall), parts.back()); }
  /// `t = t` keeps only its left term: it asks that t have a value, and is no guard.
  [[nodiscard]] bool asks_for_value() const { return is(Connective::Comparison) && terms.size() == 1; }
  void body() const = delete;
};

/// The formula is closed and in the form that `normal_form` gives. Returns the root and the number of slots.
std::pair<Compiled, std::size_t> compile(const Formula& f, Workspace& workspace);

void collect_tables(const Compiled& node, std::vector<const Table*>& tables);

}  // namespace smcirc
