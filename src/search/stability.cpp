#include "search/stability.hpp"

#include <algorithm>
#include <deque>

#include "search/loop.hpp"
#include "search/thresholds.hpp"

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

class StabilityRefuter final : public Refuter {
 public:
  StabilityRefuter(Candidates& candidates, Minimality condition, GroundDependencies dependencies)
      : candidates_(candidates), condition_(std::move(condition)), dependencies_(std::move(dependencies)) {
    for (std::uint32_t loop = 0; loop < dependencies_.loops.size(); ++loop)
      loops_.emplace_back(candidates, condition_, dependencies_, loop);
  }

  bool refute(Valuation& candidate) override {
    bool refuted = false;
    for (Loop& loop : loops_)
      for (Atoms& unfounded : loop.unfounded_sets(candidate)) {
        std::vector<std::uint32_t> rules;
        for (const AtomId atom : unfounded)
          std::ranges::copy(dependencies_.rules_for[atom], std::back_inserter(rules));
        const Change change{std::move(unfounded), {}};
        candidates_.refine(change, external_support(candidates_.theory.graph, condition_, change, rules));
        refuted = true;
      }
    if (refuted && ++refutations_ == thresholds().refuted_before_acyclicity)
      for (Loop& loop : loops_) loop.assert_acyclic_support();
    return refuted;
  }

 private:
  Candidates& candidates_;
  Minimality condition_;
  GroundDependencies dependencies_;
  std::deque<Loop> loops_;
  std::size_t refutations_ = 0;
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
