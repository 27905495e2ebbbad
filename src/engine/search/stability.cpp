// The tuned check for SM, FLP and Alog.
//
// The instances for one-atom Y, the completion, are asserted up front. That settles every atom on no cycle.
// Each cyclic component is then checked alone: by a fixpoint where that is exact, and by a solver otherwise.
#include "engine/search/shortcuts.hpp"

#include <algorithm>
#include <deque>

#include "engine/ground/atom_collector.hpp"
#include "engine/search/loop.hpp"
#include "engine/search/thresholds.hpp"

namespace smcirc {
namespace {

/// That the rule would be violated without the atom. Its body is read in the candidate, which is exact
/// unless the atom is on a cycle.
Ref support_by(Graph& graph, const Minimality& condition, const GroundRule& rule, AtomId atom, Refs& parts) {
  constexpr std::size_t long_head =
      8;  // From here on one count serves all its atoms, which keeps the clauses linear.
  parts.clear();
  for (const Ref part : rule.body)
    if (part.core() != Ref::of_atom(atom) || part.flipped())
      parts.push_back(part.negations() == 2 ? part.core() : part);
  if (!std::ranges::all_of(rule.head, &Ref::is_atom)) {
    World without(graph, condition.semantics,
                  [&](AtomId a) { return a == atom ? Ref::constant(false) : Ref::of_atom(a); });
    parts.push_back(!without.head(rule.head));
  } else if (rule.head.size() > long_head) {
    parts.push_back(!graph.at_least(rule.head, {}, 2));
  } else {
    for (const Ref other : rule.head)
      if (other.index() != atom) parts.push_back(!other);
  }
  return graph.all_of(parts);
}

void assert_completion(const Candidates& candidates, const Minimality& condition,
                       const GroundDependencies& dependencies) {
  Refs clause;
  Refs parts;
  for (const AtomId atom : condition.minimized) {
    if (candidates.encoder.is_forced(!Ref::of_atom(atom))) continue;
    clause = {!Ref::of_atom(atom)};
    for (const std::uint32_t rule : dependencies.rules_for[atom]) {
      candidates.context.run.poll();
      clause.push_back(support_by(candidates.theory.graph, condition, (*condition.rules)[rule], atom, parts));
    }
    candidates.encoder.require_any(clause);
  }
}

/// By component: whether a rule for other atoms, or a constraint, mentions one of its atoms.
std::vector<bool> observed_loops(const Graph& graph, const GroundRules& rules,
                                 const GroundDependencies& dependencies) {
  std::vector<bool> observed(dependencies.loops.size());
  AtomCollector collector(graph);
  for (std::uint32_t r = 0; r < rules.size(); ++r) {
    const std::span<const AtomId> heads = dependencies.heads[r];
    collector.restart();
    for (const Ref part : rules[r].body)
      collector.collect(part, true, [&](AtomId atom) {
        const std::uint32_t loop = dependencies.loop_of[atom];
        if (loop < observed.size() && (heads.size() != 1 || dependencies.loop_of[heads[0]] != loop))
          observed[loop] = true;
      });
  }
  return observed;
}

/// A component that nothing observes, such as most of a transitive closure, is mended and not searched.
class StabilityRefuter final : public Refuter {
 public:
  StabilityRefuter(Candidates& candidates, Minimality condition, GroundDependencies dependencies)
      : candidates_(candidates), condition_(std::move(condition)), dependencies_(std::move(dependencies)) {
    const std::vector<bool> observed =
        observed_loops(candidates.theory.graph, *condition_.rules, dependencies_);
    for (std::uint32_t loop = 0; loop < dependencies_.loops.size(); ++loop)
      loops_.at(observed[loop] ? 0 : 1).emplace_back(candidates, condition_, dependencies_, loop);
  }

  bool mend(Valuation& candidate) override {
    bool changed = false;
    for (Loop& loop : loops_[1]) changed = loop.drop_underived(candidate) || changed;
    return changed;
  }

  bool refute(Valuation& candidate) override { return refute_in(0, candidate) || refute_in(1, candidate); }

 private:
  bool refute_in(std::size_t group, Valuation& candidate) {
    bool refuted = false;
    for (Loop& loop : loops_.at(group))
      for (Atoms& unfounded : loop.unfounded_sets(candidate)) {
        std::vector<std::uint32_t> rules;
        for (const AtomId atom : unfounded)
          std::ranges::copy(dependencies_.rules_for[atom], std::back_inserter(rules));
        const Change change{std::move(unfounded), {}};
        candidates_.refine(change, external_support(candidates_.theory.graph, condition_, change, rules));
        refuted = true;
      }
    if (refuted && ++refutations_.at(group) == thresholds().refuted_before_acyclicity)
      for (Loop& loop : loops_.at(group)) loop.assert_acyclic_support();
    return refuted;
  }

  Candidates& candidates_;
  Minimality condition_;
  GroundDependencies dependencies_;
  std::array<std::deque<Loop>, 2> loops_;  // The observed ones, and the others.
  std::array<std::size_t, 2> refutations_{};
};

}  // namespace

std::unique_ptr<Refuter> stability_refuter(Candidates& candidates, Minimality condition) {
  GroundDependencies dependencies(candidates.theory.graph, condition.semantics, *condition.rules,
                                  condition.minimized);
  assert_completion(candidates, condition, dependencies);
  if (dependencies.loops.empty()) return nullptr;
  return std::make_unique<StabilityRefuter>(candidates, std::move(condition), std::move(dependencies));
}

}  // namespace smcirc
