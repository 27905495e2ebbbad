// The fixpoint derives an atom only if every u that satisfies the reduct has it. So if it reaches all true
// atoms, there is no unfounded set. What it leaves is one only if every rule that matters is monotone and has
// one true head atom; otherwise a SAT solver decides.
#include "engine/search/loop.hpp"

#include <algorithm>
#include <unordered_set>

#include "engine/search/shortcuts.hpp"
#include "engine/search/thresholds.hpp"

namespace smcirc {
namespace {

/// Whether making atoms from `first` on true can only help the formula.
bool is_monotone(const Graph& graph, Ref f, AtomId first, std::unordered_set<Ref>& seen) {
  if (f.is_constant()) return true;
  if (f.on_atom()) return f.index() < first || !f.flipped();
  const Graph::Node node = graph.node(f);
  if (node.kind == Graph::Kind::SetAtom || !seen.insert(f).second)
    return true;  // A set atom speaks of the candidate.
  for (std::size_t i = 0; i < node.parts.size(); ++i) {
    const bool flips = f.flipped() != (node.kind == Graph::Kind::Implies && i == 0);
    if (!is_monotone(graph, flips ? !node.parts[i] : node.parts[i], first, seen)) return false;
    if (node.kind == Graph::Kind::Xor &&
        !is_monotone(graph, flips ? node.parts[i] : !node.parts[i], first, seen))
      return false;
  }
  return true;
}

}  // namespace

Loop::Loop(Candidates& candidates, const Minimality& condition, const GroundDependencies& dependencies,
           std::uint32_t number)
    : candidates_(candidates),
      condition_(condition),
      dependencies_(dependencies),
      number_(number),
      atoms_(dependencies.loops[number]) {
  Graph& graph = candidates.theory.graph;
  std::ranges::sort(atoms_);
  std::vector<std::uint32_t> numbers;
  for (const AtomId atom : atoms_) {
    std::ranges::copy(dependencies.rules_for[atom], std::back_inserter(numbers));
    copies_.push_back(graph.new_atom());
  }
  std::ranges::sort(numbers);
  numbers.erase(std::unique(numbers.begin(), numbers.end()), numbers.end());
  World u(graph, condition.semantics,
          [&](AtomId atom) { return contains(atom) ? copies_[local(atom)] : Ref::of_atom(atom); });
  std::vector<Edge> uses;
  for (const std::uint32_t rule : numbers) rules_.push_back(prepared(rule, u, uses));
  premise_of_ = {atoms_.size(), uses};
}

std::uint32_t Loop::local(AtomId atom) const {
  return static_cast<std::uint32_t>(std::ranges::lower_bound(atoms_, atom) - atoms_.begin());
}

Loop::Rule Loop::prepared(std::uint32_t number, World& u, std::vector<Edge>& uses) {
  candidates_.context.run.poll();
  Graph& graph = candidates_.theory.graph;
  const GroundRule source = (*condition_.rules)[number];
  Rule rule;
  rule.number = number;
  Refs rest;
  for (const Ref part : source.body) {
    if (part.is_atom() && contains(part.index())) {
      ++rule.premises;
      uses.emplace_back(local(part.index()), static_cast<std::uint32_t>(rules_.size()));
    } else if (const Ref at_u = u.body({&part, 1}); at_u != part) {
      rest.push_back(at_u);
    }
  }
  rule.rest = graph.all_of(rest);
  std::unordered_set<Ref> seen;
  rule.monotone = std::ranges::all_of(source.head, &Ref::is_atom) &&
                  is_monotone(graph, rule.rest, copies_[0].index(), seen);
  return rule;
}

/// False when the rule matters to this candidate and the fixpoint cannot tell what it derives.
bool Loop::activate(Rule& rule, Valuation& candidate) {
  const GroundRule source = (*condition_.rules)[rule.number];
  rule.head = no_head;
  rule.missing = rule.premises;
  rule.active = candidate.all_hold(source.body) && std::ranges::none_of(source.head, [&](Ref part) {
                  return part.is_atom() && !contains(part.index()) && candidate.holds(part);
                });
  if (!rule.active) return true;
  const auto is_true = [&](Ref part) { return candidate.holds(part); };
  if (!rule.monotone || std::ranges::count_if(source.head, is_true) != 1) return false;
  rule.head = local(std::ranges::find_if(source.head, is_true)->index());
  return true;
}

void Loop::derive(Valuation& candidate) {
  std::vector<std::uint32_t> derived;
  std::vector<const Rule*> waiting;  // Only their `rest` is in doubt.
  const auto conclude = [&](const Rule& rule) {
    if (!unfounded_[rule.head]) return;
    unfounded_[rule.head] = false;
    derived.push_back(rule.head);
  };
  const auto consider = [&](const Rule& rule) {
    if (rule.head == no_head || rule.missing > 0) return;
    if (rule.rest.is_true())
      conclude(rule);
    else
      waiting.push_back(&rule);
  };
  for (const Ref copy : copies_) candidate.set(copy.index(), false);
  std::ranges::for_each(rules_, consider);
  do {
    while (!derived.empty()) {
      const std::uint32_t atom = derived.back();
      derived.pop_back();
      candidate.set(copies_[atom].index(), true);
      for (const std::uint32_t user : premise_of_[atom]) {
        --rules_[user].missing;
        consider(rules_[user]);
      }
    }
    std::erase_if(waiting, [&](const Rule* rule) {
      candidates_.context.run.poll();
      if (unfounded_[rule->head] && candidate.holds(rule->rest)) conclude(*rule);
      return !unfounded_[rule->head];
    });
  } while (!derived.empty());
}

// Within an unfounded set, a strongly connected part that depends on no other part is unfounded alone.
std::vector<Atoms> Loop::smallest_parts() const {
  std::vector<Edge> edges;
  auto vertex = static_cast<std::uint32_t>(atoms_.size());
  for (const Rule& rule : rules_) {
    if (!rule.active || (rule.head != no_head && !unfounded_[rule.head])) continue;
    const std::size_t before = edges.size();
    for (const AtomId atom : dependencies_.needs[rule.number])
      if (contains(atom) && unfounded_[local(atom)]) edges.emplace_back(vertex, local(atom));
    if (edges.size() == before) continue;
    for (const AtomId atom : dependencies_.heads[rule.number])
      if (contains(atom) && unfounded_[local(atom)]) edges.emplace_back(local(atom), vertex);
    ++vertex;
  }
  const Components components(vertex, edges);
  std::vector<bool> depends(components.cyclic.size());
  for (const auto& [from, to] : edges)
    if (components.of[from] != components.of[to]) depends[components.of[from]] = true;
  std::map<std::uint32_t, Atoms> parts;
  for (std::uint32_t atom = 0; atom < atoms_.size(); ++atom)
    if (unfounded_[atom] && !depends[components.of[atom]]) parts[components.of[atom]].push_back(atoms_[atom]);
  std::vector<Atoms> sets;
  sets.reserve(parts.size());
  for (auto& [component, atoms] : parts) sets.push_back(std::move(atoms));
  return sets;
}

/// Leaves them in `unfounded_`. False if there are none.
bool Loop::find_underived(Valuation& candidate, bool& exact) {
  const auto any_left = [&] {
    return std::find(unfounded_.begin(), unfounded_.end(), true) != unfounded_.end();
  };
  unfounded_.clear();
  for (const AtomId atom : atoms_) unfounded_.push_back(candidate.atom(atom));
  if (!any_left()) return false;
  for (Rule& rule : rules_) exact = activate(rule, candidate) && exact;
  derive(candidate);
  return any_left();
}

bool Loop::drop_underived(Valuation& candidate) {
  bool exact = true;
  if (!find_underived(candidate, exact) || !exact) return false;
  for (std::size_t i = 0; i < atoms_.size(); ++i)
    if (unfounded_[i]) candidate.set(atoms_[i], false);
  return true;
}

std::vector<Atoms> Loop::unfounded_sets(Valuation& candidate) {
  bool exact = true;
  if (!find_underived(candidate, exact)) return {};
  if (exact) return smallest_parts();

  if (!checker_) {
    std::vector<std::uint32_t> numbers;
    for (const Rule& rule : rules_) numbers.push_back(rule.number);
    Graph& graph = candidates_.theory.graph;
    checker_.emplace(
        graph, smaller_model(graph, {condition_.semantics, condition_.rules, atoms_, {}}, numbers),
        candidates_.context, [&](Ref literal) { return candidates_.encoder.is_forced(literal); });
  }
  if (!checker_->find(candidate)) return {};
  for (std::size_t i = 0; i < atoms_.size(); ++i)
    unfounded_[i] = candidate.atom(atoms_[i]) && !checker_->value(i);
  return smallest_parts();
}

// With a head cycle it would not end the refinements. It is sound also for set atoms. Starting from nothing,
// let each rule whose body is true, whose premises have been reached and whose head has no true atom outside
// the component give all its true head atoms. What this reaches satisfies G, so in a model it reaches
// everything, and that gives the order.
void Loop::assert_acyclic_support() {
  Graph& graph = candidates_.theory.graph;
  std::vector<Edge> edges;
  const auto is_premise = [&](Ref part) { return part.is_atom() && contains(part.index()); };
  for (const Rule& rule : rules_) {
    const GroundRule source = (*condition_.rules)[rule.number];
    if (!std::ranges::all_of(source.head, &Ref::is_atom) ||
        std::ranges::count_if(source.head, is_premise) > 1)
      return;
    for (const Ref head : source.head)
      for (const Ref part : source.body)
        if (is_premise(head) && is_premise(part) && part != head)
          edges.emplace_back(local(head.index()), local(part.index()));
  }
  constexpr std::size_t most_triangles = 2'000'000;  // A bound on memory.
  const std::optional<std::map<Edge, Ref>> after = acyclic_edges(
      atoms_.size(), edges, std::min(thresholds().triangles_per_edge * edges.size(), most_triangles), graph,
      candidates_.encoder, candidates_.context.run);
  if (!after) return;
  for (const AtomId atom : atoms_) {
    Refs clause{!Ref::of_atom(atom)};
    for (const std::uint32_t number : dependencies_.rules_for[atom]) {
      const GroundRule source = (*condition_.rules)[number];
      if (std::ranges::count(source.body, Ref::of_atom(atom)) > 0) continue;
      Refs parts;
      for (const Ref part : source.body) {
        if (part != !!Ref::of_atom(atom)) parts.push_back(part);
        if (is_premise(part)) parts.push_back(after->at({local(atom), local(part.index())}));
      }
      for (const Ref head : source.head)
        if (!is_premise(head)) parts.push_back(!head);
      clause.push_back(graph.all_of(parts));
    }
    candidates_.encoder.require_any(clause);
  }
  if (candidates_.trace)
    candidates_.trace("  refinement: acyclic support for the component of " +
                      candidates_.theory.name_of(atoms_[0]));
}

}  // namespace smcirc
