// Unfounded sets within one cyclic component of the ground dependency graph.
#pragma once

#include "engine/search/refuter.hpp"
#include "engine/semantics/dependency.hpp"

namespace smcirc {

class Loop {
 public:
  Loop(Candidates& candidates, const Minimality& condition, const GroundDependencies& dependencies,
       std::uint32_t number);

  /// Disjoint sets Y, each as small as the graph shows, such that G holds at the candidate without Y.
  /// Empty when there is no such Y in this component.
  std::vector<Atoms> unfounded_sets(Valuation& candidate);

  /// Makes the atoms false that the fixpoint does not reach. False if there are none.
  bool drop_underived(Valuation& candidate);

  /// Asserts that each true atom has a rule whose premises in the component come before it in some order, if
  /// that takes few enough clauses. For normal rules no unfounded set is then left.
  void assert_acyclic_support();

 private:
  struct Rule {
    std::uint32_t number = 0;
    std::uint32_t premises = 0;  // The atoms of the component that are parts of the body.
    Ref rest;                    // The other parts that depend on the component, at `copies_`.
    bool monotone = true;
    // For the current candidate:
    bool active = false;
    std::uint32_t missing = 0;
    std::uint32_t head = 0;
  };
  static constexpr std::uint32_t no_head = UINT32_MAX;

  [[nodiscard]] bool contains(AtomId atom) const { return dependencies_.loop_of[atom] == number_; }
  [[nodiscard]] std::uint32_t local(AtomId atom) const;
  Rule prepared(std::uint32_t number, World& u, std::vector<Edge>& uses);
  bool activate(Rule& rule, Valuation& candidate);
  void derive(Valuation& candidate);
  bool find_underived(Valuation& candidate, bool& exact);
  std::vector<Atoms> smallest_parts() const;

  Candidates& candidates_;
  const Minimality& condition_;
  const GroundDependencies& dependencies_;
  std::uint32_t number_;
  Atoms atoms_;  // Sorted. Their positions are their local numbers.
  Refs copies_;
  std::vector<Rule> rules_;
  Adjacency premise_of_;
  std::vector<bool> unfounded_;
  std::optional<Checker> checker_;
};

}  // namespace smcirc
