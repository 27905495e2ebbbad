// The shortcuts of the default engine. Each has a file, whose head says why it is sound.
#pragma once

#include <map>
#include <optional>

#include "engine/ground/graph.hpp"
#include "engine/ground/ground_theory.hpp"
#include "engine/search/encoder.hpp"
#include "engine/search/refuter.hpp"
#include "language/logic/components.hpp"
#include "language/logic/run.hpp"

namespace smcirc {

/// Asserts the completion. Null when that is all there is to do, because the block is tight.
std::unique_ptr<Refuter> stability_refuter(Candidates& candidates, Minimality condition);

// That a directed graph has no cycle, as clauses (vertex elimination: Rankooh and Rintanen, 2022).
/// An atom for each edge. The true ones are required to form no cycle, and any acyclic set of edges can be
/// the true ones or part of them. None, and nothing is required, if that would take more than
/// `most_triangles` clauses.
std::optional<std::map<Edge, Ref>> acyclic_edges(std::size_t vertices, const std::vector<Edge>& edges,
                                                 std::size_t most_triangles, Graph& graph, Encoder& encoder,
                                                 Run& run);

// Cardinality and pseudo-Boolean constraints as circuits of polynomial size.
/// A formula without `AtLeast` nodes of its own that is equivalent to this one: a decision diagram when that
/// is small, else a sorting network, else binary adders. Hash-consing shares the work between bounds.
/// Large circuits are slow to solve, so there is none in their place unless `at_any_size` is set.
std::optional<Ref> counting_circuit(Graph& graph, Ref at_least, bool at_any_size);

// Quantifiers that are cheaper to remove than to check.
/// For an existential abstraction: a formula over its parameters with the same value, in which no quantifier
/// can be made smaller by the steps of elimination.cpp. None if that is true of the abstraction itself.
std::optional<Ref> with_fewer_quantified_atoms(Graph& graph, std::uint32_t abstraction, Run& run);

// Of the models that differ only in the names of interchangeable things, one is enough to answer a question.
/// Formulas that some model satisfies if the theory has one, also among those that falsify the goal. The
/// theory must have no costs.
Refs symmetry_breaking(const Theory& theory, GroundTheory& ground, Run& run);

// A bound on the costs that takes one sum of the theory into account, as linear programming would.

/// In every model, `scale` times the cost is at least `offset` plus the weights of the true conditions.
struct Relaxation {
  CostLevel reduced;
  std::int64_t scale = 1;
  std::int64_t offset = 0;

  /// Follows from "the cost is at most this". Near the optimum it leaves few conditions open.
  Ref at_most(Graph& graph, std::int64_t cost) const;
};

/// From the constraint of the theory that raises the bound most, if any raises it.
std::optional<Relaxation> relaxation_of(const CostLevel& level, const GroundTheory& theory, Run& run);

}  // namespace smcirc
