#include "explain/clash.hpp"

#include <algorithm>
#include <unordered_set>

#include "ground/print.hpp"
#include "logic/print.hpp"

namespace smcirc {

Refs minimal_subset(Refs items, FunctionRef<bool(const Refs&)> still_clash) {
  for (std::size_t chunk = std::max<std::size_t>(items.size() / 2, 1);;
       chunk = std::max<std::size_t>(std::min(chunk, items.size()) / 2, 1)) {
    for (std::size_t start = 0; start < items.size();) {
      Refs rest = items;
      rest.erase(rest.begin() + static_cast<std::ptrdiff_t>(start),
                 rest.begin() + static_cast<std::ptrdiff_t>(std::min(start + chunk, rest.size())));
      if (still_clash(rest))
        items = std::move(rest);
      else
        start += chunk;
    }
    if (chunk == 1) return items;
  }
}

Ref Switches::of(const GroundRule& rule) {
  const Location& where = rule.source->where;
  const auto [entry, fresh] = numbers_.try_emplace({where.file, where.begin}, switches_.size());
  if (fresh) switches_.emplace_back(graph_.new_atom(), rule.source);
  return switches_[entry->second].first;
}

Refs Switches::all() const {
  Refs ordered;
  for (const bool users : {false, true})
    for (const auto& [on, statement] : switches_)
      if ((statement->where.file != nullptr && !statement->where.file->bundled) == users)
        ordered.push_back(on);
  return ordered;
}

std::vector<CitedStatement> Switches::cited(const Refs& chosen) const {
  const std::unordered_set<Ref> wanted(chosen.begin(), chosen.end());
  std::vector<CitedStatement> statements;
  for (const auto& [on, statement] : switches_)
    if (wanted.contains(on))
      statements.push_back({place_of(statement->where),
                            statement->where.file == nullptr ? statement_text(statement->formula) : ""});
  std::ranges::stable_sort(statements, {}, [](const CitedStatement& s) {
    return std::tuple(s.place.file.starts_with('<'), s.place.file, s.place.line, s.place.column);
  });
  return statements;
}

CitedStatement cited_instance(const GroundTheory& ground, const GroundRule& rule) {
  return {place_of(rule.source->where),
          rule.body.empty() && rule.head.empty() ? "" : statement_text(formula_of(ground, rule))};
}

std::optional<std::vector<CitedStatement>> classical_clash(GroundTheory& ground, const Refs& given,
                                                           const SearchContext& context) {
  Switches switches(ground.graph);
  Search search(ground, Conjunction(), context);
  for (const Ref f : given) search.require(f);
  for (const GroundBlock& block : ground.blocks)
    for (std::uint32_t r = 0; r < block.rules.size(); ++r)
      search.require_any({!switches.of(block.rules[r]), as_formula(ground.graph, block.rules[r])});
  if (search.find(switches.all())) return std::nullopt;
  return switches.cited(minimal_subset(switches.all(), [&](const Refs& on) { return !search.find(on); }));
}

std::vector<CitedStatement> semantic_clash(GroundTheory& ground, const SearchContext& context) {
  Graph& graph = ground.graph;
  Switches switches(graph);
  std::vector<GroundBlock> relaxed;
  Refs conditions;
  for (const GroundBlock& block : ground.blocks) {
    GroundBlock& copy =
        relaxed.emplace_back(GroundBlock{block.semantics, {}, block.priorities, block.varied});
    for (std::uint32_t r = 0; r < block.rules.size(); ++r) {
      const GroundRule rule = block.rules[r];
      const Ref in_force = graph.new_atom();
      conditions.push_back(graph.implies(graph.either(switches.of(rule), as_formula(graph, rule)), in_force));
      Refs body(rule.body.begin(), rule.body.end());
      body.push_back(in_force);
      copy.rules.add(body, rule.head, rule.source);
    }
  }
  Search search(ground, relaxed, context);
  for (const Ref condition : conditions) search.require(condition);
  return switches.cited(minimal_subset(switches.all(), [&](const Refs& on) { return !search.find(on); }));
}

}  // namespace smcirc
