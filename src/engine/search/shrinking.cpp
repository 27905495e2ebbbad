// Why shrinking is sound. Each step goes from a model of F to one with the same fixed atoms and fewer
// minimized ones, and the steps end when the checker finds none. So the result is a minimal model, whatever
// the candidate was. With priorities, a level is shrunk with the lower ones varied, and then stays fixed
// while they are.
//
// The result need not satisfy other blocks or the assumptions, so `Search` tests those before it accepts it.
// What is asserted afterwards excludes only interpretations that a known model of F beats, and those are not
// minimal.
#include "engine/search/shrinking.hpp"

#include <algorithm>
#include <cassert>
#include <set>

#include "engine/semantics/dependency.hpp"

namespace smcirc {

Shrinker::Shrinker(Candidates& candidates, const GroundBlock& block)
    : candidates_(candidates), levels_(minimality_of(block)), checkers_(levels_.size()) {
  const Graph& graph = candidates.theory.graph;
  std::vector<Edge> occurrences;
  std::vector<std::uint32_t> last_rule(graph.atom_count(), UINT32_MAX);
  AtomCollector collector(graph);
  for (std::uint32_t r = 0; r < block.rules.size(); ++r) {
    collector.restart();
    for (const std::span<const Ref> side : {block.rules[r].body, block.rules[r].head})
      for (const Ref part : side)
        collector.collect(part, true, [&](AtomId atom) {
          if (std::exchange(last_rule[atom], r) != r) occurrences.emplace_back(atom, r);
        });
  }
  rules_with_ = {graph.atom_count(), occurrences};
  for (const Atoms& level : block.priorities) minimized_.insert(minimized_.end(), level.begin(), level.end());
  for (const Atoms& changing : {minimized_, block.varied})
    for (const AtomId atom : changing) last_rule[atom] = UINT32_MAX;
  for (AtomId atom = 0; atom < last_rule.size(); ++atom)
    if (last_rule[atom] != UINT32_MAX) fixed_.push_back(atom);

  std::vector<std::size_t> rule_sizes(block.rules.size());
  for (const Edge& occurrence : occurrences) ++rule_sizes[occurrence.second];
  constexpr std::size_t largest_rule = 200;  // A bound on memory: each of its atoms would get a copy of it.
  for (const Minimality& level : levels_)
    for (const AtomId atom : level.minimized) {
      candidates.context.run.poll();
      if (std::ranges::any_of(rules_with_[atom],
                              [&](std::uint32_t r) { return rule_sizes[r] > largest_rule; }))
        continue;
      const Ref support = external_support(candidates.theory.graph, level, {{atom}, {}}, rules_with_[atom]);
      candidates.encoder.require_any(std::array{!Ref::of_atom(atom), support});
    }
}

bool Shrinker::shrink(Valuation& candidate) {
  changed_level_ = nullptr;
  // A shrunk candidate need not have the minimized and varied atoms that all candidates have.
  const auto is_settled = [&](Ref literal) {
    return std::ranges::binary_search(fixed_, literal.index()) && candidates_.encoder.is_forced(literal);
  };
  Graph& graph = candidates_.theory.graph;
  for (std::size_t i = 0; i < levels_.size(); ++i) {
    const Minimality& level = levels_[i];
    std::map<AtomId, bool> original;  // Of the varied atoms that changed.
    Atoms removed;
    while (std::ranges::any_of(level.minimized, [&](AtomId atom) { return candidate.atom(atom); })) {
      if (!checkers_[i])
        checkers_[i] =
            std::make_unique<Checker>(graph, smaller_model(graph, level), candidates_.context, is_settled);
      if (!checkers_[i]->find(candidate)) break;
      const Change step = checkers_[i]->change(candidate, level.minimized.size());
      assert(!step.removed.empty());
      assert(std::ranges::all_of(step.removed, [&](AtomId atom) { return candidate.atom(atom); }));
      for (const AtomId atom : step.removed) candidate.set(removed.emplace_back(atom), false);
      for (const auto& [atom, value] : step.assigned) {
        original.emplace(atom, !value);
        candidate.set(atom, value);
      }
    }
    if (removed.empty() || changed_level_ != nullptr) continue;
    changed_level_ = &level;
    change_ = {std::move(removed), {}};
    for (const auto& [atom, value] : original)
      if (candidate.atom(atom) != value) change_.assigned.emplace_back(atom, !value);
  }
  return changed_level_ != nullptr;
}

void Shrinker::refine() {
  std::set<std::uint32_t> touched;
  for (const AtomId atom : change_.removed)
    touched.insert(rules_with_[atom].begin(), rules_with_[atom].end());
  for (const auto& [atom, value] : change_.assigned)
    touched.insert(rules_with_[atom].begin(), rules_with_[atom].end());
  const std::vector<std::uint32_t> rules(touched.begin(), touched.end());
  candidates_.refine(change_, external_support(candidates_.theory.graph, *changed_level_, change_, rules));
}

Refs Shrinker::essence(const Valuation& minimal, std::size_t levels) const {
  Refs literals;
  for (const Minimality& level : std::span(levels_).first(std::min(levels, levels_.size())))
    for (const AtomId atom : level.minimized)
      if (minimal.atom(atom)) literals.push_back(Ref::of_atom(atom));
  for (const AtomId atom : fixed_)
    literals.push_back(minimal.atom(atom) ? Ref::of_atom(atom) : !Ref::of_atom(atom));
  return literals;
}

void Shrinker::exclude_supersets(const Valuation& minimal) {
  constexpr std::size_t group =
      16;  // Saves memory: most groups are all false each time, and so share one node.
  Graph& graph = candidates_.theory.graph;
  for (std::size_t level = 0; level < levels_.size(); ++level) {
    const std::span atoms(levels_[level].minimized);
    Refs none_of_group;
    for (std::size_t start = 0; start < atoms.size(); start += group) {
      Refs absent;
      for (const AtomId atom : atoms.subspan(start, std::min(group, atoms.size() - start)))
        if (!minimal.atom(atom)) absent.push_back(!Ref::of_atom(atom));
      none_of_group.push_back(graph.all_of(absent));
    }
    Refs clause{graph.all_of(none_of_group)};
    for (const Ref literal : essence(minimal, level + 1)) clause.push_back(!literal);
    candidates_.encoder.require_any(clause);
  }
}

bool Shrinker::is_determined_by(std::span<const Ref> formulas) {
  const auto changing = [&](Refs all) {
    std::erase_if(
        all, [&](Ref f) { return candidates_.encoder.is_forced(f) || candidates_.encoder.is_forced(!f); });
    return std::set<Ref>(all.begin(), all.end());
  };
  Refs own;
  for (const Atoms& atoms : {minimized_, fixed_})
    for (const AtomId atom : atoms) own.push_back(Ref::of_atom(atom));
  return changing(std::move(own)) == changing({formulas.begin(), formulas.end()});
}

}  // namespace smcirc
