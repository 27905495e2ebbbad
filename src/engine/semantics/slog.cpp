#include "engine/semantics/slog.hpp"

#include <algorithm>
#include <set>

#include "engine/semantics/dependency.hpp"

namespace smcirc {
namespace {

Support support_for(Graph& graph, Ref set_atom, AtomCollector& collector, FunctionRef<bool(AtomId)> matters) {
  Support support{set_atom, {}};
  for (const auto& set : graph.set_atom(graph.node(set_atom)).sets) {
    std::set<AtomId> atoms;
    collector.restart();
    for (const GroundSet::Member& member : set->members)
      for (const Ref condition : member.conditions)
        collector.collect(condition, false, [&](AtomId atom) {
          if (matters(atom)) atoms.insert(atom);
        });
    auto& chosen = support.chosen.emplace_back();
    for (const AtomId atom : atoms) chosen.emplace_back(atom, graph.new_atom());
  }
  return support;
}

}  // namespace

Ref Support::fails_at(Graph& graph, FunctionRef<Ref(std::size_t, Ref, Ref)> v) const {
  const SetAtom& atom = graph.set_atom(graph.node(set_atom));
  std::vector<Refs> memberships;
  std::size_t next = 0;
  for (std::size_t i = 0; i < chosen.size(); ++i) {
    std::unordered_map<AtomId, Ref> values;
    for (const auto& [a, w] : chosen[i]) values[a] = v(next++, Ref::of_atom(a), w);
    World at_v(graph, Semantics::Sm,
               [&](AtomId a) { return values.contains(a) ? values.at(a) : Ref::of_atom(a); });
    memberships.push_back(
        atom.sets[i]->memberships(graph, [&](Ref condition) { return at_v.star(condition); }));
  }
  return graph.both(set_atom, !atom.test(graph, memberships));
}

SmallerModel Support::counterexample(Graph& graph) const {
  SmallerModel found;
  Refs parts;
  const Ref fails = fails_at(graph, [&](std::size_t, Ref a, Ref w) {
    const Ref v = found.copies.emplace_back(a.index(), graph.new_atom()).second;
    parts.push_back(graph.both(graph.implies(w, v), graph.implies(v, a)));
    return v;
  });
  parts.push_back(fails);
  found.formula = graph.all_of(parts);
  return found;
}

namespace {

GroundBlock with_supports(Graph& graph, const GroundBlock& slog, bool shortcuts,
                          std::vector<Support>& supports) {
  GroundBlock result{Semantics::Sm, {}, slog.priorities, {}};
  const GroundDependencies dependencies(graph, Semantics::Sm, slog.rules, slog.priorities[0]);
  const std::set<AtomId> intensional(slog.priorities[0].begin(), slog.priorities[0].end());
  std::set<std::uint32_t> disjunctive_loops;
  for (std::uint32_t r = 0; r < slog.rules.size(); ++r)
    if (dependencies.heads[r].size() > 1)
      for (const AtomId head : dependencies.heads[r]) disjunctive_loops.insert(dependencies.loop_of[head]);

  AtomCollector collector(graph);
  GroundRules& rules = result.rules;
  for (std::uint32_t r = 0; r < slog.rules.size(); ++r) {
    const GroundRule rule = slog.rules[r];
    const auto heads = dependencies.heads[r];
    const auto in_loop_with_head = [&](AtomId atom) {
      const std::uint32_t loop = dependencies.loop_of[atom];
      return loop != GroundDependencies::no_loop &&
             std::ranges::any_of(heads, [&](AtomId h) { return dependencies.loop_of[h] == loop; });
    };
    const bool definite = heads.size() == 1 && !disjunctive_loops.contains(dependencies.loop_of[heads[0]]);
    Refs body;
    for (const Ref part : rule.body) {
      const bool is_set_atom = graph.is(part, Graph::Kind::SetAtom);
      const bool convex = is_set_atom && graph.set_atom(graph.node(part)).is_convex();
      if (!is_set_atom || heads.empty() || (shortcuts && convex && definite)) {
        body.push_back(part);
        continue;
      }
      body.push_back(!!part);
      Support support = support_for(graph, part, collector, [&](AtomId a) {
        return shortcuts ? in_loop_with_head(a) : intensional.contains(a);
      });
      if (std::ranges::all_of(support.chosen, [](const auto& pairs) { return pairs.empty(); })) continue;
      const Ref fails_at_w = support.fails_at(graph, [&](std::size_t, Ref a, Ref w) {
        body.push_back(graph.implies(w, a));
        rules.add(std::array{w, !a}, {}, rule.source);
        return w;
      });
      rules.add(std::array{!!fails_at_w}, {}, rule.source);
      if (!convex || !shortcuts) supports.push_back(std::move(support));
    }
    rules.add(body, rule.head, rule.source);
  }
  return result;
}

}  // namespace

Conjunction conjunction_of(Graph& graph, std::span<const GroundBlock> blocks, bool shortcuts) {
  Conjunction result;
  for (const GroundBlock& block : blocks) {
    const bool slog = block.semantics == Semantics::Slog;
    if (slog)
      result.rewritten.push_back(
          std::make_shared<GroundBlock>(with_supports(graph, block, shortcuts, result.supports)));
    result.blocks.push_back(slog ? result.rewritten.back().get() : &block);
  }
  return result;
}

}  // namespace smcirc
