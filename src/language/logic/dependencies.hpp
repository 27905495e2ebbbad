// Occurrences of atoms, and the predicate dependency graph that they give.
#pragma once

#include <map>
#include <vector>

#include "language/logic/components.hpp"
#include "language/logic/theory.hpp"

namespace smcirc {

struct Occurrence {
  /// The antecedents that it stands in. `not F` is `F -> false`, and `<->` is two implications.
  std::size_t antecedents = 0;
  bool negated = false;  ///< Under `not`.
  bool in_set = false;

  [[nodiscard]] bool strictly_positive() const { return antecedents == 0; }
  [[nodiscard]] bool positive() const { return antecedents % 2 == 0; }
};

/// Calls back for each occurrence of an atom; under `<->` for each way it occurs, up to three antecedents.
void visit_occurrences(const Formula& f, FunctionRef<void(const Formula&, const Occurrence&)> visitor);

/// The predicates that have a strictly positive occurrence.
Predicates head_predicates(const Formula& f);

struct Dependency {
  Predicate head;
  Predicate body;
  bool negated = false;  ///< The occurrence in the body is not positive, or is under `not`.
  bool in_set = false;
  Location where;
};

/// An edge for each strictly positive implication, from the predicates that are strictly positive in its
/// consequent to those in its antecedent. Without the negated edges, it is the predicate dependency graph.
class DependencyGraph {
 public:
  explicit DependencyGraph(const Statements& statements);

  [[nodiscard]] const std::vector<Dependency>& edges() const { return edges_; }
  [[nodiscard]] const std::map<Predicate, std::uint32_t>& vertices() const { return vertices_; }
  [[nodiscard]] Components components(bool with_negated) const;
  /// An edge that meets the test and lies on a cycle.
  [[nodiscard]] const Dependency* find_in_cycle(FunctionRef<bool(const Dependency&)> test,
                                                bool with_negated = true) const;
  /// The predicates on paths from `start`, itself included.
  [[nodiscard]] Predicates reachable(const Predicate& start, bool with_negated) const;

 private:
  void add_rules(const Formula& f, const Location& where);
  void add_rule(const Formula& body, const Predicates& heads, const Location& where);

  std::vector<Dependency> edges_;
  std::map<Predicate, std::uint32_t> vertices_;
};

/// A positive dependency between the predicates of two blocks that lies on a positive cycle, if there is one.
/// Only cycles among the predicates that `owners` maps to their blocks count, as in the splitting theorem.
std::optional<Dependency> cycle_between_blocks(const Statements& statements,
                                               const std::map<Predicate, const Block*>& owners);

/// With `true` in place of the atoms of other predicates, so that no dependency goes through those.
Statements restricted_to(Statements statements, const Predicates& predicates);

}  // namespace smcirc
