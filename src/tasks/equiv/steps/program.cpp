#include "tasks/equiv/steps/program.hpp"

#include <algorithm>

#include "language/logic/canonical.hpp"
#include "language/logic/dependencies.hpp"
#include "language/logic/restriction.hpp"
#include "language/logic/second_order.hpp"

namespace smcirc {

ProofRule::ProofRule(Formula formula, const Location& place) : sentence(std::move(formula)), where(place) {
  rename_apart(sentence);
  key = canonical(sentence).text;
  heads = head_predicates(sentence);
}

bool ProofRule::defines_any(const Predicates& predicates) const {
  return std::ranges::any_of(heads, [&](const Predicate& head) { return predicates.contains(head); });
}

Program::Program(ProofRules rules) : rules_(std::move(rules)) {
  for (const ProofRule& rule : rules_) keys_.insert(rule.key);
}

bool Program::has_more_for(const Predicates& predicates, const Program& other) const {
  return std::ranges::any_of(
      rules_, [&](const ProofRule& rule) { return rule.defines_any(predicates) && !other.has(rule); });
}

Program Program::renamed(const std::map<Predicate, Name>& names) const {
  ProofRules rules = rules_;
  for (ProofRule& rule : rules) {
    Formula sentence = rule.sentence;
    rename_in(sentence, names);
    if (sentence != rule.sentence) rule = ProofRule(std::move(sentence), rule.where);
  }
  return Program(std::move(rules));
}

std::vector<Predicate> Program::predicates() const {
  std::vector<Predicate> all;
  Predicates seen{universe_predicate()};
  for (const ProofRule& rule : rules_)
    for (const Predicate& predicate : predicates_of(rule.sentence))
      if (seen.insert(predicate).second) all.push_back(predicate);
  return all;
}

std::vector<Component> Program::components(const Predicates& among, bool with_negated) const {
  std::map<Predicate, std::uint32_t> numbers;
  for (const Predicate& predicate : among)
    numbers.emplace(predicate, static_cast<std::uint32_t>(numbers.size()));
  std::vector<Edge> edges;
  const auto depends = [&](const Predicate& head, const Predicate& used) {
    if (among.contains(head) && among.contains(used)) edges.emplace_back(numbers.at(head), numbers.at(used));
  };
  Statements statements;
  for (const ProofRule& rule : rules_) {
    if (!rule.defines_any(among)) continue;
    statements.push_back({rule.sentence, rule.where});
    visit_occurrences(rule.sentence,
                      [&](const Formula& used, const Occurrence& occurrence) {  // Also `not q` in a head.
                        if (with_negated && !occurrence.strictly_positive())
                          for (const Predicate& head : rule.heads) depends(head, used.predicate());
                      });
  }
  const DependencyGraph graph(statements);
  for (const Dependency& edge : graph.edges())
    if (!edge.negated) depends(edge.head, edge.body);
  const Components found(numbers.size(), edges);
  std::vector<Component> all(found.cyclic.size());
  for (const auto& [predicate, number] : numbers) {
    all[found.of[number]].predicates.insert(predicate);
    all[found.of[number]].is_recursive = found.cyclic[found.of[number]];
  }
  return all;
}

}  // namespace smcirc
