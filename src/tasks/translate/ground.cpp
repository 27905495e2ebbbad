#include "engine/ground/ground.hpp"

#include <algorithm>

#include "engine/ground/print.hpp"
#include "language/logic/restriction.hpp"
#include "language/logic/rule.hpp"
#include "tasks/translate/export.hpp"

namespace smcirc {
namespace {

/// Conjunctions of literals, one of which holds exactly when `f` classically has that value.
Formulas cases_of(const Formula& f, bool value) {
  if (f.is(Connective::Not)) return cases_of(f.operand(), !value);
  if (!f.is(Connective::And) && !f.is(Connective::Or) && !f.is(Connective::Implies))
    return {value ? f : negation(f)};
  const bool needs_all = f.is(Connective::And) == value;
  Formulas cases(needs_all ? 1 : 0, truth(true));
  for (std::size_t i = 0; i < f.parts.size(); ++i) {
    const Formulas own = cases_of(f.parts[i], value != (i < f.premises().size()));
    if (!needs_all) {
      cases.insert(cases.end(), own.begin(), own.end());
      continue;
    }
    for (const Formula& earlier : std::exchange(cases, {}))
      for (const Formula& next : own) cases.push_back(conjunction(earlier, next));
  }
  return cases;
}

/// How many `cases_of` has, or more than any limit.
double count_of_cases(const Formula& f, bool value) {
  if (f.is(Connective::Not)) return count_of_cases(f.operand(), !value);
  if (!f.is(Connective::And) && !f.is(Connective::Or) && !f.is(Connective::Implies)) return 1;
  const bool needs_all = f.is(Connective::And) == value;
  double count = needs_all ? 1 : 0;
  for (std::size_t i = 0; i < f.parts.size(); ++i) {
    const double own = count_of_cases(f.parts[i], value != (i < f.premises().size()));
    count = needs_all ? count * own : count + own;
  }
  return count;
}

/// The ground instances of some outputs.
struct GroundOutputs {
  /// A condition is a rule body. A part that is none, like a ground conditional literal, becomes a count of
  /// the cases in which it holds, or of those in which it fails if they are fewer.
  [[nodiscard]] Formula as_body(const Formula& condition) const {
    constexpr double units_for_a_literal =
        16;  // A formula takes that much more room than the ground theory does.
    Formulas items;
    for (const Formula* part : conjuncts(condition)) {
      Formula& item = items.emplace_back(*part);
      if (has_rule_syntax(implication(item, truth(false)))) continue;
      const bool value = count_of_cases(item, true) <= count_of_cases(item, false);
      const auto size = static_cast<double>(expanded_size(item));
      const double cases = count_of_cases(item, value);
      if (cases > size && cases * size * units_for_a_literal > static_cast<double>(limit))
        fail_limit(
            std::ranges::max(written, {}, [](const Output& one) { return expanded_size(one.condition); })
                .where,
            "as a rule body, a ground condition would have too many cases", limit, "--max-ground-size");
      Formulas members;
      for (Formula& one : cases_of(item, value))
        members.push_back(element({}, {Term::integer(0)}, std::move(one)));
      item = aggregate(Aggregation::Count, Notation::Clingo, set_of(std::move(members)),
                       value ? Relation::Greater : Relation::Equal, Term::integer(0));
    }
    return conjunction(std::move(items));
  }

  /// One output for each way in which the condition can hold.
  void add(const Terms& tuple, Ref condition) {
    if (!ground.graph.is(condition, Graph::Kind::Or))
      return made.push_back({tuple, as_body(formula_of(ground, condition)), {}});
    for (const Ref part : ground.graph.node(condition).parts) add(tuple, part);
  }

  const GroundTheory& ground;
  const std::vector<Output>& written;
  std::vector<Output>& made;
  std::size_t limit;
};

void add_table(const Table& table, const Theory& theory, Theory& result) {
  const Predicate& predicate = table.predicate;
  const auto claims = [&](const Block& block) { return block.intensional().contains(predicate); };
  const auto owner = std::ranges::find_if(result.blocks, claims);
  const bool stays_free = owner == result.blocks.end();
  for (Table::Row row = 0; row < table.size(); ++row) {
    Formula a = formula_of(predicate.name, table.row(row));
    if (table.truth(row) == Truth::True)
      (theory.closed.contains(predicate) ? result.definitions : owner->statements)
          .push_back({std::move(a), {}});
    else if (stays_free)
      result.ranges[predicate].push_back({std::move(a), truth(true), {}});
  }
  if (theory.closed.contains(predicate) && table.size() > 0) result.closed.insert(predicate);
}

}  // namespace

Theory grounded_theory(const Theory& theory, Run& run) {
  GroundOptions options;
  options.shortcuts = false;
  const GroundTheory made = ground(theory, options, run);
  Theory result;
  for (std::size_t i = 0; i < theory.blocks.size(); ++i) {
    const Block& block = theory.blocks[i];
    result.blocks.push_back({made.blocks[i].semantics, block.priorities, block.varied, {}, {}});
  }
  for (const auto& [predicate, table] : made.tables)
    if (predicate != universe_predicate()) add_table(table, theory, result);
  for (std::size_t i = 0; i < theory.blocks.size(); ++i)
    for (std::uint32_t r = 0; r < made.blocks[i].rules.size(); ++r) {
      run.poll();
      result.blocks[i].statements.push_back({formula_of(made, made.blocks[i].rules[r]), {}});
    }
  const Predicates used = signature(result);
  for (Block& block : result.blocks) {
    for (Predicates& level : block.priorities)
      std::erase_if(level, [&](const Predicate& p) { return !used.contains(p); });
    std::erase_if(block.varied, [&](const Predicate& p) { return !used.contains(p); });
  }
  result.display = theory.display;
  result.display.terms.clear();
  GroundOutputs shown{made, theory.display.terms, result.display.terms, run.limits().ground_size};
  GroundOutputs costs{made, theory.costs, result.costs, run.limits().ground_size};
  for (const auto& [term, condition] : made.shown_terms) shown.add({Term::value(term)}, condition);
  for (const Symbol atom : made.projected) result.projected.push_back({{Term::value(atom)}, truth(true), {}});
  for (const CostLevel& level : made.costs)
    for (std::size_t i = 0; i < level.weights.size(); ++i) {
      const Terms tuple{Term::integer(level.weights[i]), Term::integer(level.priority),
                        Term::integer(static_cast<std::int64_t>(i))};
      costs.add(tuple, level.conditions[i]);
    }
  return result;
}

}  // namespace smcirc
