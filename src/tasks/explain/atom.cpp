#include <algorithm>
#include <deque>

#include "engine/semantics/dependency.hpp"
#include "engine/semantics/world.hpp"
#include "language/logic/text.hpp"
#include "tasks/explain/clash.hpp"
#include "tasks/explain/subject.hpp"

namespace smcirc {
namespace {

/// The least fixpoint of the reduct, with the rule that first derived each atom. It stops at head cycles.
class ReductFixpoint {
 public:
  ReductFixpoint(Subject& subject, const GroundBlock& block, Valuation& model)
      : subject_(subject),
        block_(block),
        model_(model),
        graph_(subject.ground.graph),
        semantics_(block.semantics == Semantics::Slog ? Semantics::Sm : block.semantics),
        dependencies_(graph_, semantics_, block.rules, block.priorities[0]),
        u_(graph_, semantics_,
           [this](AtomId atom) { return copies_.contains(atom) ? copies_.at(atom) : Ref::of_atom(atom); }) {
    for (const AtomId atom : block.priorities[0]) copies_[atom] = graph_.new_atom();
    for (std::uint32_t r = 0; r < block.rules.size(); ++r) at_u.push_back(u_.holds(block.rules[r]));
    derive();
  }

  [[nodiscard]] Ref copy_of(AtomId atom) const { return copies_.at(atom); }
  [[nodiscard]] const std::map<AtomId, Ref>& copies() const { return copies_; }

  /// Empty when the fixpoint does not reach the atom.
  std::vector<DerivationStep> steps_to(AtomId goal) {
    if (!reasons_.contains(goal)) return {};
    std::map<std::size_t, DerivationStep> by_time;
    std::set<AtomId> given;
    for (Atoms open{goal}; !open.empty();) {
      const AtomId atom = open.back();
      open.pop_back();
      const auto& [time, rule, premises] = reasons_.at(atom);
      if (by_time.contains(time)) continue;
      for (const AtomId premise : premises)
        copies_.contains(premise) ? open.push_back(premise) : static_cast<void>(given.insert(premise));
      by_time[time] = {subject_.ground.name_of(atom), cited_instance(subject_.ground, block_.rules[rule]),
                       subject_.names_of({premises.begin(), premises.end()})};
    }
    std::vector<DerivationStep> steps;
    for (const std::string& name : subject_.names_of({given.begin(), given.end()}))
      steps.push_back({name, {}, {}});
    for (auto& [time, step] : by_time) steps.push_back(std::move(step));
    return steps;
  }

  Refs at_u;  ///< By rule.

 private:
  struct Derived {
    std::size_t time;
    std::uint32_t rule;
    std::set<AtomId> premises;
  };

  bool is_derived(Ref f) { return model_.holds(u_.body({&f, 1})); }

  /// The atoms by which a formula holds so far. Those of a false disjunct are not among them.
  void add_premises(Ref f, std::set<Ref>& seen, std::set<AtomId>& premises) {
    if (f.is_constant() || f.negations() > 0 || !seen.insert(f).second || !is_derived(f)) return;
    if (f.is_atom()) {
      premises.insert(f.index());
      return;
    }
    const auto add_one_of = [&](std::span<const Ref> parts) {
      const auto found = std::ranges::find_if(parts, [&](Ref part) { return is_derived(part); });
      if (found != parts.end()) add_premises(*found, seen, premises);
    };
    const Graph::Node node = graph_.node(f);
    if (node.kind == Graph::Kind::Or) return add_one_of(node.parts);
    if (node.kind == Graph::Kind::Implies) return add_premises(node.parts[1], seen, premises);
    if (node.kind == Graph::Kind::SetAtom) {
      for (const auto& set : graph_.set_atom(node).sets)
        for (const GroundSet::Member& member : set->members) add_one_of(member.conditions);
    } else if (node.kind == Graph::Kind::And) {
      for (const Ref part : node.parts) add_premises(part, seen, premises);
    }
  }

  void derive() {
    std::vector<Edge> uses;
    std::deque<std::uint32_t> queue;
    for (std::uint32_t r = 0; r < block_.rules.size(); ++r) {
      queue.push_back(r);
      for (const AtomId atom : dependencies_.needs[r]) uses.emplace_back(atom, r);
    }
    const Adjacency users(graph_.atom_count(), uses);
    for (; !queue.empty(); queue.pop_front()) {
      subject_.context.run.poll();
      const std::uint32_t r = queue.front();
      Atoms missing;
      std::ranges::copy_if(dependencies_.heads[r], std::back_inserter(missing),
                           [&](AtomId head) { return model_.atom(head) && !reasons_.contains(head); });
      if (missing.size() != 1 || model_.holds(at_u[r])) continue;
      Derived derived{reasons_.size(), r, {}};
      std::set<Ref> seen;
      for (const Ref part : block_.rules[r].body) add_premises(part, seen, derived.premises);
      reasons_.emplace(missing[0], std::move(derived));
      model_.set(copy_of(missing[0]).index(), true);
      std::ranges::copy(users[missing[0]], std::back_inserter(queue));
      std::ranges::copy(dependencies_.rules_for[missing[0]], std::back_inserter(queue));
    }
  }

  Subject& subject_;
  const GroundBlock& block_;
  Valuation& model_;
  Graph& graph_;
  Semantics semantics_;
  GroundDependencies dependencies_;
  World u_;
  std::map<AtomId, Ref> copies_;
  std::map<AtomId, Derived> reasons_;
};

Ref literal_in(const Valuation& model, AtomId atom) {
  return model.atom(atom) ? Ref::of_atom(atom) : !Ref::of_atom(atom);
}

Explanation under_stability(Subject& subject, const GroundBlock& block, AtomId atom, Valuation& model) {
  const std::string name = subject.ground.name_of(atom);
  ReductFixpoint fixpoint(subject, block, model);
  Explanation result{ExplainStatus::Derived, name + " is derived in these steps:"};
  result.steps = fixpoint.steps_to(atom);
  if (!result.steps.empty()) return result;
  Graph& graph = subject.ground.graph;
  Clash clash(subject.ground, subject.context);
  StatementGroups statements(clash);
  for (AtomId other = 0; other < subject.ground.atoms.size(); ++other)
    clash.require(literal_in(model, other));
  for (const auto& [own, copy] : fixpoint.copies()) clash.require(graph.implies(copy, Ref::of_atom(own)));
  for (std::uint32_t r = 0; r < block.rules.size(); ++r) statements.add(block.rules[r], fixpoint.at_u[r]);
  clash.require(!fixpoint.copy_of(atom));
  return {
      ExplainStatus::Forced,
      "No single rule derives " + name + ", but no subset of the model without it satisfies the reduct of:",
      statements.cited(clash.minimal(statements.all()))};
}

/// The statements that entail the atom's value once the minimized atoms that are false stay false, and the
/// fixed ones keep their values. As few of those assumptions are used as can be.
Explanation by_entailment(Subject& subject, AtomId atom, Valuation& model) {
  GroundTheory& ground = subject.ground;
  std::vector<bool> is_minimized(ground.atoms.size());
  std::vector<bool> is_varied(ground.atoms.size());
  Clash clash(ground, subject.context);
  StatementGroups statements(clash);
  const auto minimizes_it = [&](const GroundBlock& block) {
    return std::ranges::any_of(block.priorities,
                               [&](const Atoms& level) { return std::ranges::count(level, atom) > 0; });
  };
  const bool has_owner = std::ranges::any_of(ground.blocks, minimizes_it);
  for (const GroundBlock& block : ground.blocks) {
    if (has_owner && !minimizes_it(block)) continue;
    for (std::uint32_t r = 0; r < block.rules.size(); ++r)
      statements.add(block.rules[r], as_formula(ground.graph, block.rules[r]));
    for (const Atoms& level : block.priorities)
      for (const AtomId member : level) is_minimized[member] = true;
    for (const AtomId member : block.varied) is_varied[member] = true;
  }
  clash.require(!literal_in(model, atom));
  // Fixed atoms are given up first, then the minimized ones from the lowest priority up, and statements last.
  Atoms assumed;
  for (AtomId other = 0; other < ground.atoms.size(); ++other)
    if (other != atom && !is_minimized[other] && !is_varied[other]) assumed.push_back(other);
  for (const GroundBlock& block : ground.blocks)
    for (std::size_t level = block.priorities.size(); level-- > 0;)
      std::ranges::copy_if(block.priorities[level], std::back_inserter(assumed),
                           [&](AtomId other) { return is_minimized[other] && !model.atom(other); });
  std::map<Group, AtomId> atom_of;
  Groups groups;
  for (const AtomId other : assumed) {
    atom_of[groups.emplace_back(clash.new_group())] = other;
    clash.add(groups.back(), literal_in(model, other));
  }
  std::ranges::copy(statements.all(), std::back_inserter(groups));
  const std::string name = (model.atom(atom) ? "" : "not ") + ground.name_of(atom);
  if (!clash.is_among(groups))
    return {ExplainStatus::Unforced,
            "Nothing forces " + name + ": it is not minimized, and the statements hold without it too."};
  groups = clash.minimal(groups);
  const auto predicate_of = [&](AtomId a) { return ground.atoms[a].table->predicate; };
  std::array<std::vector<std::string>, 2> literals;  // Fixed and minimized.
  for (const Group group : groups)
    if (const auto found = atom_of.find(group); found != atom_of.end()) {
      const AtomId other = found->second;
      literals.at(is_minimized[other] ? 1 : 0)
          .push_back((model.atom(other) ? "" : "not ") + ground.name_of(other) +
                     level_note(subject.theory, predicate_of(other)));
    }
  std::string summary = literals[1].empty() ? "" : "Minimization gives " + joined(literals[1], ", ") + ". ";
  if (!literals[0].empty()) summary += "This model has " + joined(literals[0], ", ") + ". ";
  return {ExplainStatus::Forced,
          summary + (summary.empty() ? "These" : "With that, these") + " statements force " + name +
              level_note(subject.theory, predicate_of(atom)) + ":",
          statements.cited(groups)};
}

}  // namespace

Explanation explain_atom(Subject& subject, Symbol atom, Valuation& model) {
  const Ref value = subject.ground.value_of(atom.name(), atom.arguments());
  if (value.is_constant())
    return {ExplainStatus::Derived, to_string(atom) + " follows from the facts outright."};
  for (const GroundBlock& block : subject.ground.blocks)
    if (block.semantics != Semantics::Circ && !block.priorities.empty() &&
        std::ranges::count(block.priorities[0], value.index()) > 0)
      return under_stability(subject, block, value.index(), model);
  return by_entailment(subject, value.index(), model);
}

std::optional<Explanation> explain_exclusion(Subject& subject, Symbol atom, Valuation& model) {
  const Ref value = subject.value_of(atom);
  if (value.is_constant()) return std::nullopt;
  Explanation found = by_entailment(subject, value.index(), model);
  return found.status == ExplainStatus::Forced ? std::optional(std::move(found)) : std::nullopt;
}

}  // namespace smcirc
