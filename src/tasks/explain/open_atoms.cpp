#include "tasks/explain/open_atoms.hpp"

#include <algorithm>

#include "engine/ground/atom_collector.hpp"
#include "tasks/event_calculus/vocabulary.hpp"

namespace smcirc {

namespace {

/// From each derivable atom to a vertex for each of its rules, and from there to the atoms of the body.
class RuleGraph {
 public:
  RuleGraph(const GroundTheory& ground, Predicate happens)
      : vertices(ground.graph.atom_count()),
        ground_(ground),
        happens_(happens),
        graph_(ground.graph),
        collector_(graph_),
        is_derivable_(vertices) {}

  void add(const GroundBlock& block, Run& run) {
    if (block.semantics == Semantics::Circ || block.priorities.empty()) return;
    for (const AtomId atom : block.priorities[0]) is_derivable_[atom] = true;
    for (std::uint32_t r = 0; r < block.rules.size(); ++r) {
      run.poll();
      const GroundRule rule = block.rules[r];
      if (rule.head.empty()) continue;
      const std::uint32_t vertex = vertices++;
      for (const Ref part : rule.body) add_condition(vertex, part);
      const bool is_disjunctive = !are_events(rule.head) && std::ranges::count_if(rule.head, [&](Ref part) {
                                                              return !positive_in(part).empty();
                                                            }) > 1;
      for (const Ref part : rule.head) add_conclusion(vertex, part, is_disjunctive);
    }
  }

  [[nodiscard]] bool is_event(std::uint32_t vertex) const {
    return vertex < ground_.atoms.size() && ground_.atoms[vertex].table->predicate == happens_;
  }

  std::uint32_t vertices;
  std::vector<Edge> edges;
  std::vector<Edge> negative;
  Atoms offered;  ///< By a disjunction.

 private:
  [[nodiscard]] bool are_events(std::span<const Ref> alternatives) const {
    return std::ranges::all_of(alternatives, [&](Ref f) {
      return f.is_atom() ? is_event(f.index())
                         : graph_.is(f, Graph::Kind::Or) && are_events(graph_.node(f).parts);
    });
  }

  Atoms positive_in(Ref f) {
    Atoms atoms;
    collector_.restart();
    collector_.collect(f, false, [&](AtomId atom) {
      if (is_derivable_[atom]) atoms.push_back(atom);
    });
    std::ranges::sort(atoms);
    return atoms;
  }

  void add_condition(std::uint32_t vertex, Ref f) {
    const Atoms positive = positive_in(f);
    for (const AtomId atom : collector_.atoms_of(f)) {
      edges.emplace_back(vertex, atom);
      if (!std::ranges::binary_search(positive, atom)) negative.emplace_back(vertex, atom);
    }
  }

  void add_conclusion(std::uint32_t vertex, Ref f, bool is_disjunctive) {
    if (graph_.is(f, Graph::Kind::And)) {
      for (const Ref part : graph_.node(f).parts) add_conclusion(vertex, part, is_disjunctive);
    } else if (graph_.is(f, Graph::Kind::Implies)) {
      const std::uint32_t inner = vertices++;
      edges.emplace_back(inner, vertex);
      add_condition(inner, graph_.node(f).parts[0]);
      add_conclusion(inner, graph_.node(f).parts[1], is_disjunctive);
    } else {
      const bool offers = is_disjunctive || (!f.is_atom() && !are_events({&f, 1}));
      for (const AtomId atom : positive_in(f)) {
        edges.emplace_back(atom, vertex);
        if (offers) offered.push_back(atom);
      }
    }
  }

  const GroundTheory& ground_;
  Predicate happens_;
  const Graph& graph_;
  AtomCollector collector_;
  std::vector<bool> is_derivable_;
};

}  // namespace

OpenAtoms::OpenAtoms(const Subject& subject) {
  const GroundTheory& ground = subject.ground;
  RuleGraph rules(ground, predicate_in_calculus(subject.theory, CalculusRole::Happens));
  for (const GroundBlock& block : ground.blocks) rules.add(block, subject.context.run);
  component_ = Components(rules.vertices, rules.edges).of;
  has_negation_.resize(rules.vertices);
  for (const auto& [from, to] : rules.negative)
    if (component_[from] == component_[to]) has_negation_[component_[from]] = true;
  std::vector<std::uint32_t> reached = std::move(rules.offered);
  for (std::uint32_t vertex = 0; vertex < rules.vertices; ++vertex)
    if (has_negation_[component_[vertex]]) reached.push_back(vertex);
  for (auto& [from, to] : rules.edges) std::swap(from, to);
  const Adjacency users(rules.vertices, rules.edges);
  is_open_.resize(rules.vertices);
  while (!reached.empty()) {
    const std::uint32_t vertex = reached.back();
    reached.pop_back();
    if (is_open_[vertex]) continue;
    is_open_[vertex] = true;
    if (!rules.is_event(vertex)) std::ranges::copy(users[vertex], std::back_inserter(reached));
  }
}

bool OpenAtoms::are_alternatives(Ref a, Ref b) const {
  return a.is_atom() && b.is_atom() && component_[a.index()] == component_[b.index()] &&
         has_negation_[component_[a.index()]];
}

}  // namespace smcirc
