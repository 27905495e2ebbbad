#include <algorithm>
#include <deque>

#include "explain/clash.hpp"
#include "explain/subject.hpp"
#include "logic/text.hpp"
#include "semantics/dependency.hpp"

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
        dependencies_(graph_, semantics_, block.rules, block.priorities[0]) {
    for (const AtomId atom : block.priorities[0]) copies_[atom] = graph_.new_atom();
    World u(graph_, semantics_,
            [&](AtomId atom) { return copies_.contains(atom) ? copies_.at(atom) : Ref::of_atom(atom); });
    for (std::uint32_t r = 0; r < block.rules.size(); ++r) at_u.push_back(u.holds(block.rules[r]));
    derive();
  }

  [[nodiscard]] Ref copy_of(AtomId atom) const { return copies_.at(atom); }
  [[nodiscard]] const std::map<AtomId, Ref>& copies() const { return copies_; }

  /// Empty when the fixpoint does not reach the atom.
  std::vector<DerivationStep> steps_to(AtomId goal) {
    if (!reasons_.contains(goal)) return {};
    std::map<std::size_t, DerivationStep> by_time;
    std::set<AtomId> given;
    AtomCollector collector(graph_);
    for (Atoms open{goal}; !open.empty();) {
      const AtomId atom = open.back();
      open.pop_back();
      const auto [time, rule] = reasons_.at(atom);
      if (by_time.contains(time)) continue;
      std::set<AtomId> premises;
      collector.restart();
      for (const Ref part : block_.rules[rule].body)
        collector.collect(part, false, [&, now = time](AtomId premise) {
          const bool earlier = reasons_.contains(premise) && reasons_.at(premise).first < now;
          if (earlier || (model_.atom(premise) && !copies_.contains(premise))) premises.insert(premise);
        });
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
      reasons_.emplace(missing[0], std::pair(reasons_.size(), r));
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
  std::map<AtomId, Ref> copies_;
  std::map<AtomId, std::pair<std::size_t, std::uint32_t>> reasons_;  // When, and by which rule.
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
  Switches switches(subject.ground.graph);
  Search search(subject.ground, Conjunction(), subject.context);
  for (AtomId other = 0; other < subject.ground.atoms.size(); ++other)
    search.require(literal_in(model, other));
  for (const auto& [own, copy] : fixpoint.copies()) search.require_any({!copy, Ref::of_atom(own)});
  for (std::uint32_t r = 0; r < block.rules.size(); ++r)
    search.require_any({!switches.of(block.rules[r]), fixpoint.at_u[r]});
  search.require(!fixpoint.copy_of(atom));
  return {
      ExplainStatus::Forced,
      "No single rule derives " + name + ", but no subset of the model without it satisfies the reduct of:",
      switches.cited(minimal_subset(switches.all(), [&](const Refs& on) { return !search.find(on); }))};
}

/// The statements that entail the atom once the minimized atoms that are false stay false, and the fixed ones
/// keep their values. As few of those assumptions are used as can be.
Explanation by_entailment(Subject& subject, AtomId atom, Valuation& model) {
  GroundTheory& ground = subject.ground;
  std::vector<bool> is_minimized(ground.atoms.size());
  std::vector<bool> is_varied(ground.atoms.size());
  Switches switches(ground.graph);
  Search search(ground, Conjunction(), subject.context);
  const auto minimizes_it = [&](const GroundBlock& block) {
    return std::ranges::any_of(block.priorities,
                               [&](const Atoms& level) { return std::ranges::count(level, atom) > 0; });
  };
  const bool has_owner = std::ranges::any_of(ground.blocks, minimizes_it);
  for (const GroundBlock& block : ground.blocks) {
    if (has_owner && !minimizes_it(block)) continue;
    for (std::uint32_t r = 0; r < block.rules.size(); ++r)
      search.require_any({!switches.of(block.rules[r]), as_formula(ground.graph, block.rules[r])});
    for (const Atoms& level : block.priorities)
      for (const AtomId member : level) is_minimized[member] = true;
    for (const AtomId member : block.varied) is_varied[member] = true;
  }
  search.require(!Ref::of_atom(atom));
  Refs fixed;
  Refs absent;
  for (AtomId other = 0; other < ground.atoms.size(); ++other) {
    if (is_minimized[other] && !model.atom(other))
      absent.push_back(literal_in(model, other));
    else if (other != atom && !is_minimized[other] && !is_varied[other])
      fixed.push_back(literal_in(model, other));
  }
  Refs statements = switches.all();
  const auto entails = [&] {
    Refs all = statements;
    all.insert(all.end(), fixed.begin(), fixed.end());
    all.insert(all.end(), absent.begin(), absent.end());
    return !search.find(all);
  };
  const std::string name = ground.name_of(atom);
  if (!entails())
    return {ExplainStatus::Unforced,
            "Nothing forces " + name + ": it is not minimized, and the statements hold without it too."};
  for (Refs* part : {&fixed, &absent, &statements})
    *part = minimal_subset(*part, [&](const Refs& fewer) {
      const Refs kept = std::exchange(*part, fewer);
      const bool still = entails();
      *part = kept;
      return still;
    });
  const auto literals = [&](const Refs& all) {
    return joined(all, ", ", [&](Ref f) { return (f.flipped() ? "not " : "") + ground.name_of(f.index()); });
  };
  std::string summary = absent.empty() ? "" : "Minimization gives " + literals(absent) + ". ";
  if (!fixed.empty()) summary += "This model has " + literals(fixed) + ". ";
  return {ExplainStatus::Forced,
          summary + (summary.empty() ? "These" : "With that, these") + " statements force " + name + ":",
          switches.cited(statements)};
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

}  // namespace smcirc
