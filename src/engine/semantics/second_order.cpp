#include "engine/semantics/second_order.hpp"

#include <array>

#include "engine/ground/atom_collector.hpp"
#include "engine/semantics/minimality.hpp"
#include "engine/semantics/world.hpp"

namespace smcirc {

namespace {

/// G(u) is simpler for a rule, as it is asked only of a model of the rule.
void add_rules(const Graph& graph, Ref f, Refs body, GroundRules& rules) {
  if (graph.is(f, Graph::Kind::Implies)) {
    body.push_back(graph.node(f).parts[0]);
    add_rules(graph, graph.node(f).parts[1], std::move(body), rules);
  } else if (graph.is(f, Graph::Kind::And) && body.empty()) {
    for (const Ref part : graph.node(f).parts) add_rules(graph, part, {}, rules);
  } else {
    rules.add(body, std::array{f}, nullptr);
  }
}

}  // namespace

Ref substituted(Graph& graph, Ref f, const AtomValues& values) {
  return World(graph, Semantics::Circ,
               [&](AtomId atom) {
                 const auto found = values.find(atom);
                 return found == values.end() ? Ref::of_atom(atom) : found->second;
               })
      .classical(f);
}

AtomValues arguments_of(const Graph& graph, const Graph::Node& application) {
  const Atoms& parameters = graph.abstraction(application.detail).parameters;
  AtomValues values;
  for (std::size_t i = 0; i < parameters.size(); ++i) values.emplace(parameters[i], application.parts[i]);
  return values;
}

Ref definition_of_operator(Graph& graph, std::uint32_t abstraction) {
  Abstraction& own = graph.abstraction(abstraction);
  assert(is_operator(own.binder));
  if (own.simpler) return *own.simpler;
  GroundBlock block{
      own.binder == Binder::Stable ? Semantics::Sm : Semantics::Circ, {}, own.priorities, own.varied};
  add_rules(graph, own.matrix, {}, block.rules);
  AtomCollector collector(graph);
  Refs parts{own.matrix};
  for (const Minimality& condition : minimality_of(block)) {
    const SmallerModel smaller = smaller_model(graph, condition);
    Atoms u;
    std::vector<std::pair<AtomId, Ref>> originals;
    for (const auto& [atom, copy] : smaller.copies)
      originals.emplace_back(u.emplace_back(copy.index()), Ref::of_atom(atom));
    parts.push_back(
        !some_values(graph, collector, u, substituted(graph, smaller.formula, {}), std::move(originals)));
  }
  return own.simpler.emplace(graph.all_of(parts));
}

Ref opened(Graph& graph, const Graph::Node& application, Atoms* made) {
  const Abstraction& own = graph.abstraction(application.detail);
  assert(own.binder == Binder::Some);
  AtomValues values = arguments_of(graph, application);
  for (const AtomId atom : own.bound) {
    const Ref copy = values[atom] = graph.new_atom();
    if (made != nullptr) made->push_back(copy.index());
  }
  return substituted(graph, own.matrix, values);
}

}  // namespace smcirc
