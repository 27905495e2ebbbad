#include "engine/semantics/minimality.hpp"

#include <numeric>

namespace smcirc {
namespace {

World world_with(Graph& graph, Semantics semantics, const std::unordered_map<AtomId, Ref>& values) {
  return {graph, semantics, [&values](AtomId atom) {
            const auto found = values.find(atom);
            return found == values.end() ? Ref::of_atom(atom) : found->second;
          }};
}

}  // namespace

std::vector<std::uint32_t> all_rules(const GroundRules& rules) {
  std::vector<std::uint32_t> numbers(rules.size());
  std::iota(numbers.begin(), numbers.end(), 0);
  return numbers;
}

std::vector<Minimality> minimality_of(const GroundBlock& block) {
  std::vector<Minimality> conditions;
  for (std::size_t level = 0; level < block.priorities.size(); ++level) {
    if (block.priorities[level].empty()) continue;
    Atoms varied = block.varied;
    for (std::size_t lower = level + 1; lower < block.priorities.size(); ++lower)
      varied.insert(varied.end(), block.priorities[lower].begin(), block.priorities[lower].end());
    conditions.push_back({block.semantics, &block.rules, block.priorities[level], std::move(varied)});
  }
  return conditions;
}

SmallerModel smaller_model(Graph& graph, const Minimality& condition, std::span<const std::uint32_t> rules) {
  SmallerModel smaller;
  Refs parts;
  Refs dropped;
  for (const AtomId atom : condition.minimized) {
    const Ref u = smaller.copies.emplace_back(atom, graph.new_atom()).second;
    parts.push_back(graph.implies(u, Ref::of_atom(atom)));
    dropped.push_back(graph.both(Ref::of_atom(atom), !u));
  }
  parts.push_back(graph.any_of(dropped));
  for (const AtomId atom : condition.varied) smaller.copies.emplace_back(atom, graph.new_atom());
  const std::unordered_map<AtomId, Ref> values(smaller.copies.begin(), smaller.copies.end());
  World u = world_with(graph, condition.semantics, values);
  for (const std::uint32_t rule : rules) parts.push_back(u.holds((*condition.rules)[rule]));
  smaller.formula = graph.all_of(parts);
  return smaller;
}

SmallerModel smaller_model(Graph& graph, const Minimality& condition) {
  return smaller_model(graph, condition, all_rules(*condition.rules));
}

Ref external_support(Graph& graph, const Minimality& condition, const Change& change,
                     std::span<const std::uint32_t> rules) {
  std::unordered_map<AtomId, Ref> values;
  for (const AtomId atom : change.removed) values[atom] = Ref::constant(false);
  for (const auto& [atom, value] : change.assigned) values[atom] = Ref::constant(value);
  World u = world_with(graph, condition.semantics, values);
  Refs supports;
  for (const std::uint32_t number : rules) {
    const GroundRule rule = (*condition.rules)[number];
    const Ref body = u.body(rule.body);
    if (!body.is_false()) supports.push_back(graph.both(body, !u.head(rule.head)));
  }
  return graph.any_of(supports);
}

}  // namespace smcirc
