// A counting argument that clause learning is exponentially bad at.
//
// Take disjoint clauses, and split their literals into groups of which at most one can be true. Each clause
// needs a group of its own. So with fewer groups than clauses there is no model, and with just as many every
// group has a true literal. Assignments and tours often say "at most one" where "exactly one" follows.
#include "engine/sat/shortcuts.hpp"

#include <algorithm>

#include "language/logic/components.hpp"

namespace smcirc {
namespace {

constexpr std::uint32_t no_row = UINT32_MAX;

/// By literal: those that cannot be true with it, sorted.
Adjacency exclusions_of(const Propagator& clauses) {
  std::vector<Edge> edges;
  std::size_t position = 0;
  clauses.visit_open_clauses(position, [&](std::span<const Literal> clause) {
    if (clause.size() != 2) return;
    edges.emplace_back((!clause[0]).code(), (!clause[1]).code());
    edges.emplace_back((!clause[1]).code(), (!clause[0]).code());
  });
  std::ranges::sort(edges);
  edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
  return {2 * std::size_t{clauses.variable_count()}, edges};
}

}  // namespace

std::vector<Literals> pigeonhole_consequences(const Propagator& clauses) {
  const Adjacency exclusions = exclusions_of(clauses);
  std::vector<std::uint32_t> row_of(2 * std::size_t{clauses.variable_count()}, no_row);
  std::uint32_t rows = 0;
  std::size_t position = 0;
  clauses.visit_open_clauses(position, [&](std::span<const Literal> clause) {
    const auto is_taken = [&](Literal literal) { return row_of[literal.code()] != no_row; };
    const auto competes = [&](Literal literal) { return !exclusions[literal.code()].empty(); };
    if (std::ranges::any_of(clause, is_taken) || std::ranges::none_of(clause, competes)) return;
    for (const Literal literal : clause) row_of[literal.code()] = rows;
    ++rows;
  });

  std::vector<Literals> groups;
  std::vector<Edge> links;  // Between rows that share a group.
  std::vector<bool> grouped(row_of.size());
  for (std::uint32_t first = 0; first < row_of.size(); ++first) {
    if (row_of[first] == no_row || grouped[first]) continue;
    Literals& group = groups.emplace_back(1, Literal::from_code(first));
    for (const std::uint32_t other : exclusions[first]) {
      const auto fits = [&](Literal member) {
        return row_of[member.code()] != row_of[other] &&
               std::ranges::binary_search(exclusions[other], member.code());
      };
      if (row_of[other] == no_row || other < first || grouped[other] || !std::ranges::all_of(group, fits))
        continue;
      grouped[other] = true;
      group.push_back(Literal::from_code(other));
      links.emplace_back(row_of[first], row_of[other]);
      links.emplace_back(row_of[other], row_of[first]);
    }
  }

  const Components parts(rows, links);
  std::vector<std::int64_t> spare_groups(parts.cyclic.size());
  for (const std::uint32_t part : parts.of) --spare_groups[part];
  const auto spare = [&](const Literals& group) -> std::int64_t& {
    return spare_groups[parts.of[row_of[group[0].code()]]];
  };
  for (const Literals& group : groups) ++spare(group);
  if (std::ranges::any_of(spare_groups, [](std::int64_t count) { return count < 0; })) return {Literals()};
  std::erase_if(groups, [&](const Literals& group) { return spare(group) > 0; });
  return groups;
}

}  // namespace smcirc
