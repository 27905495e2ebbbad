// Ground sets, and the atoms that test them.
#pragma once

#include <array>
#include <memory>
#include <vector>

#include "engine/ground/graph.hpp"
#include "language/logic/formula.hpp"
#include "language/logic/run.hpp"

namespace smcirc {

struct GroundSet {
  struct Member {
    Symbol tuple;     ///< The term itself for a tuple of one; `$(...)` otherwise.
    Symbol weight;    ///< Its first component, if it has one.
    Refs conditions;  ///< The tuple is in the set when one of them holds.
  };

  void add(std::span<const Symbol> tuple, Ref condition);
  /// For each member, the formula that says that it is in the set, with each condition passed through `at`.
  [[nodiscard]] Refs memberships(Graph& graph, FunctionRef<Ref(Ref)> at) const;
  [[nodiscard]] Refs memberships(Graph& graph) const;
  [[nodiscard]] bool is_decided() const;
  [[nodiscard]] std::uint32_t find(Symbol tuple) const;

  std::vector<Member> members;
  IdTable by_tuple;
};

/// The components of a member's tuple.
Symbols components_of(const GroundSet::Member& member);

/// An `Aggregate`, `AggregatePair` or `SetRelation` of `Formula`, with ground bounds and sets.
struct SetAtom : Operation {
  Symbols bounds;
  std::vector<std::shared_ptr<const GroundSet>> sets;

  /// The classical formula that says that the atom is true, given the memberships of each set.
  Ref test(Graph& graph, const std::vector<Refs>& memberships) const;
  /// With each condition passed through `at`.
  Ref test(Graph& graph, FunctionRef<Ref(Ref)> at) const;

  /// Whether it is true of every set that lies between two of which it is true.
  [[nodiscard]] bool is_convex() const;
  /// For a convex atom that is true of a set: the test that decides it on subsets of that set.
  [[nodiscard]] SetAtom without_upper_limits() const;
};

/// The values that the function can take on the set, where conditions that are not constant may go either
/// way. When there are more than `most`, only the size of the result means anything.
Symbols possible_values(Aggregation function, const GroundSet& set, std::size_t most, Run& run);

}  // namespace smcirc
