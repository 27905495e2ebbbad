// A group is needed if the others have a model. Flipping one atom of such a model often gives one that breaks
// just another group, which is then needed too, without a search. That keeps a long chain of rules linear.
#include "tasks/explain/clash.hpp"

#include <algorithm>

#include "engine/ground/atom_collector.hpp"
#include "engine/ground/print.hpp"
#include "engine/semantics/dependency.hpp"
#include "engine/semantics/minimality.hpp"
#include "engine/semantics/world.hpp"
#include "language/logic/print.hpp"

namespace smcirc {

namespace {

/// That each intensional atom has support, if that is all that the semantics asks.
std::optional<Refs> completion_if_tight(GroundTheory& ground) {
  Refs supported;
  for (const GroundBlock& block : ground.blocks) {
    if (block.semantics == Semantics::Classical) continue;
    if (block.semantics != Semantics::Sm) return std::nullopt;
    for (std::uint32_t r = 0; r < block.rules.size(); ++r)
      if (!std::ranges::all_of(block.rules[r].head, &Ref::is_atom)) return std::nullopt;
    for (const Minimality& condition : minimality_of(block)) {
      const GroundDependencies dependencies(ground.graph, Semantics::Sm, block.rules, condition.minimized);
      if (!dependencies.loops.empty()) return std::nullopt;
      for (const AtomId atom : condition.minimized)
        supported.push_back(ground.graph.implies(
            Ref::of_atom(atom),
            external_support(ground.graph, condition, {{atom}, {}}, dependencies.rules_for[atom])));
    }
  }
  return supported;
}

}  // namespace

Clash::Clash(GroundTheory& ground, const SearchContext& context, std::span<const GroundBlock> blocks)
    : graph_(ground.graph), search_(ground, blocks, context), is_classical_(blocks.empty()) {}

Group Clash::new_group() {
  switches_.push_back(graph_.new_atom());
  return switches_.size() - 1;
}

void Clash::add(Group group, Ref f) {
  search_.require_any({!switches_[group], f});
  formulas_.emplace_back(group, f);
}

void Clash::require(Ref f) {
  search_.require(f);
  formulas_.emplace_back(always, f);
}

bool Clash::is_among(const Groups& groups) {
  Refs on;
  for (const Group group : groups) on.push_back(switches_[group]);
  return !search_.find(on);
}

void Clash::index_atoms() {
  std::vector<Edge> occurrences;
  std::vector<Edge> members;
  AtomCollector collector(graph_);
  for (std::uint32_t i = 0; i < formulas_.size(); ++i) {
    for (const AtomId atom : collector.atoms_of(formulas_[i].second)) occurrences.emplace_back(i, atom);
    if (formulas_[i].first != always) members.emplace_back(static_cast<std::uint32_t>(formulas_[i].first), i);
  }
  atoms_of_ = {formulas_.size(), occurrences};
  members_ = {switches_.size(), members};
  for (Edge& occurrence : occurrences) std::swap(occurrence.first, occurrence.second);
  formulas_with_ = {graph_.atom_count(), occurrences};
}

void Clash::rotate(Group violated, const std::vector<bool>& is_on, std::vector<bool>& is_needed) {
  struct Frame {
    std::vector<std::uint32_t> broken;  // All the formulas that are on and false.
    std::size_t tried = 0;
  };
  Valuation values = search_.model();
  const auto flip = [&](AtomId atom) { values.set(atom, !values.atom(atom)); };
  const auto add_broken = [&](std::span<const std::uint32_t> among, std::vector<std::uint32_t>& broken) {
    for (const std::uint32_t i : among)
      if (const auto [group, f] = formulas_[i]; (group == always || is_on[group]) && !values.holds(f))
        broken.push_back(i);
  };
  std::vector<Frame> path(1);
  add_broken(members_[violated], path[0].broken);
  while (!path.empty() && !path.back().broken.empty()) {
    search_.run().poll();
    const std::span<const AtomId> atoms = atoms_of_[path.back().broken[0]];
    if (path.back().tried > 0) flip(atoms[path.back().tried - 1]);  // Back again.
    if (path.back().tried == atoms.size()) {
      path.pop_back();
      continue;
    }
    const AtomId atom = atoms[path.back().tried++];
    flip(atom);
    Frame next;
    add_broken(path.back().broken, next.broken);
    if (!next.broken.empty()) continue;
    add_broken(formulas_with_[atom], next.broken);
    const Group other = next.broken.empty() ? always : formulas_[next.broken[0]].first;
    if (other == always || is_needed[other] ||
        std::ranges::any_of(next.broken, [&](std::uint32_t i) { return formulas_[i].first != other; }))
      continue;
    is_needed[other] = true;
    path.push_back(std::move(next));
  }
}

Groups Clash::minimal(const Groups& groups) {
  if (is_classical_) index_atoms();
  std::vector<bool> is_on(switches_.size());
  std::vector<bool> is_needed(switches_.size());
  for (const Group group : groups) is_on[group] = true;
  const auto those_on = [&] {
    Groups on;
    std::ranges::copy_if(groups, std::back_inserter(on), [&](Group group) { return is_on[group]; });
    return on;
  };
  // It drops twice as many at once after a success, and half as many after a failure.
  for (std::size_t start = 0, count = std::max<std::size_t>(groups.size() / 2, 1);;) {
    while (start < groups.size() && (is_needed[groups[start]] || !is_on[groups[start]])) ++start;
    Groups dropped;
    for (std::size_t i = start; i < groups.size() && dropped.size() < count; ++i)
      if (!is_needed[groups[i]]) is_on[dropped.emplace_back(groups[i])] = false;
    if (dropped.empty()) return those_on();
    if (is_among(those_on())) {
      count = 2 * dropped.size();
      continue;
    }
    for (const Group group : dropped) is_on[group] = true;
    count = std::max<std::size_t>(dropped.size() / 2, 1);
    if (dropped.size() > 1) continue;
    is_needed[dropped[0]] = true;
    if (is_classical_) rotate(dropped[0], is_on, is_needed);
  }
}

bool is_written_by_user(const Statement& statement) {
  return statement.where.file != nullptr && !statement.where.file->bundled;
}

void StatementGroups::add(const GroundRule& rule, Ref f) {
  const Location& where = rule.source->where;
  const auto [entry, fresh] = groups_.try_emplace({where.file, where.begin});
  if (fresh) statements_[entry->second = clash_.new_group()] = rule.source;
  clash_.add(entry->second, f);
}

Groups StatementGroups::all() const {
  Groups ordered;
  for (const bool users : {false, true})
    for (const auto& [group, statement] : statements_)
      if (is_written_by_user(*statement) == users) ordered.push_back(group);
  return ordered;
}

std::vector<CitedStatement> StatementGroups::cited(const Groups& chosen) const {
  std::vector<CitedStatement> cited;
  for (const Group group : chosen)
    if (const auto found = statements_.find(group); found != statements_.end()) {
      const Statement& statement = *found->second;
      cited.push_back({place_of(statement.where),
                       statement.where.file == nullptr ? statement_text(statement.formula) : "",
                       !is_written_by_user(statement) || statement.generated});
    }
  std::ranges::stable_sort(cited, {}, [](const CitedStatement& s) {
    return std::tuple(s.place.file.starts_with('<'), std::string_view(s.place.file), s.place.line,
                      s.place.column);
  });
  return cited;
}

RelaxedTheory::RelaxedTheory(GroundTheory& ground) {
  Graph& graph = ground.graph;
  for (const GroundBlock& block : ground.blocks) {
    GroundBlock& copy = blocks.emplace_back(GroundBlock{block.semantics, {}, block.priorities, block.varied});
    for (std::uint32_t r = 0; r < block.rules.size(); ++r) {
      const GroundRule rule = block.rules[r];
      const Ref in_force = switches.emplace_back(Switch{rule, graph.new_atom()}).in_force;
      conditions.push_back(graph.implies(as_formula(graph, rule), in_force));
      Refs body(rule.body.begin(), rule.body.end());
      body.push_back(in_force);
      copy.rules.add(body, rule.head, rule.source);
    }
  }
}

CitedStatement cited_instance(const GroundTheory& ground, const GroundRule& rule) {
  return {place_of(rule.source->where),
          rule.body.empty() && rule.head.empty() ? "" : statement_text(formula_of(ground, rule))};
}

std::optional<std::vector<CitedStatement>> classical_clash(GroundTheory& ground, const Refs& given,
                                                           const SearchContext& context) {
  Clash clash(ground, context);
  StatementGroups statements(clash);
  for (const Ref f : given) clash.require(f);
  for (const GroundBlock& block : ground.blocks)
    for (std::uint32_t r = 0; r < block.rules.size(); ++r)
      statements.add(block.rules[r], as_formula(ground.graph, block.rules[r]));
  if (!clash.is_among(statements.all())) return std::nullopt;
  return statements.cited(clash.minimal(statements.all()));
}

std::vector<CitedStatement> semantic_clash(GroundTheory& ground, const SearchContext& context) {
  // A rule that supports a true atom holds, so the completion says just what the relaxed theory does.
  if (const std::optional<Refs> completion = completion_if_tight(ground))
    if (auto found = classical_clash(ground, *completion, context)) return std::move(*found);
  const RelaxedTheory relaxed(ground);
  Clash clash(ground, context, relaxed.blocks);
  StatementGroups statements(clash);
  for (const Ref condition : relaxed.conditions) clash.require(condition);
  for (const auto& [rule, in_force] : relaxed.switches) statements.add(rule, in_force);
  return statements.cited(clash.minimal(statements.all()));
}

}  // namespace smcirc
