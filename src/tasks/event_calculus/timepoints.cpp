#include "tasks/event_calculus/timepoints.hpp"

#include <algorithm>

#include "engine/ground/ground.hpp"
#include "language/logic/dependencies.hpp"
#include "language/logic/print.hpp"
#include "tasks/event_calculus/event_calculus.hpp"
#include "tasks/event_calculus/vocabulary.hpp"

namespace smcirc {

namespace {

Predicate step_predicate() { return {Name("step"), 1}; }

bool concludes(const Statement& rule, const Predicate& head) {
  return rule.formula.is(Connective::Implies) && rule.formula.consequent().is(Connective::Atom) &&
         rule.formula.consequent().predicate() == head;
}

/// The rule for the successor is also known where `translate` has written it out.
bool bridges_gap(const Statement& rule) {
  if (is_of_sorts_file(rule.where))
    return any_subformula(rule.formula, [](const Formula& f) { return f.compares_by_order(); });
  return concludes(rule, successor_predicate()) &&
         to_string(rule.formula) ==
             "time(T) & not time(T+1) & time(U) & not time(U-1) & T < U & "
             "not ?[V]:(time(V) & T < V & V < U) -> _ec_next(T,U)";
}

/// Where the calculus defines the predicate across a gap, or else for neighbours.
std::optional<Location> rule_for(const Predicate& head, bool across_gap, const Theory& theory) {
  for (const Statement& rule : theory.definitions)
    if (concludes(rule, head) &&
        (across_gap ? bridges_gap(rule) : is_of_sorts_file(rule.where) && !bridges_gap(rule)))
      return rule.where;
  return std::nullopt;
}

}  // namespace

Predicate time_predicate() { return {Name("time"), 1}; }

Predicate successor_predicate() { return {Name("_ec_next"), 2}; }

void mark_successor_auxiliary(Theory& theory) {
  if (!theory.time_range && uses_calculus(theory)) theory.auxiliary.insert(successor_predicate());
}

std::vector<Instant> timepoints_of(const Theory& theory, const GroundTheory& ground) {
  std::vector<Instant> times;
  const auto table = ground.tables.find(theory.time_range ? Predicate{Name("$time"), 1} : time_predicate());
  for (Table::Row row = 0; table != ground.tables.end() && row < table->second.size(); ++row)
    if (const Symbol time = table->second.row(row)[0]; time.is_integer()) times.push_back(time.number());
  std::ranges::sort(times);
  return times;
}

std::vector<Instant> timepoints_of(const Theory& theory, Run& run) {
  Run quiet = run.quiet();
  return timepoints_of(theory, ground(closed_part(theory, {time_predicate()}), {}, quiet));
}

void tabulate_gaps(Theory& theory, Run& run) {
  const std::optional<Location> next_far = rule_for(successor_predicate(), true, theory);
  if (!next_far) return;
  const Location next_near = rule_for(successor_predicate(), false, theory).value_or(*next_far);
  const std::optional<Location> step_far = rule_for(step_predicate(), true, theory);
  const std::optional<Location> step_near = rule_for(step_predicate(), false, theory);
  const std::vector<Instant> times = timepoints_of(theory, run);
  std::erase_if(theory.definitions, bridges_gap);
  if (std::ranges::adjacent_find(times, [](Instant a, Instant b) { return a + 1 != b; }) == times.end())
    return;
  // Neighbours get facts too, so that grounding meets the steps in order and can use what it knows of the
  // last. A timepoint that a rule builds must not become a written term, which unsafe variables range over.
  const auto add_fact = [&](const Predicate& predicate, Terms arguments, const Location& where) {
    theory.definitions.push_back({atom(predicate.name, std::move(arguments)), where, false, 0, true});
  };
  for (std::size_t i = 0; i + 1 < times.size(); ++i) {
    const bool is_near = times[i] + 1 == times[i + 1];
    add_fact(successor_predicate(), {Term::integer(times[i]), Term::integer(times[i + 1])},
             is_near ? next_near : *next_far);
    if (step_far && step_near)
      add_fact(step_predicate(), {Term::integer(times[i])}, is_near ? *step_near : *step_far);
  }
}

void simplify_gap_rules(Theory& theory) {
  const auto rule = std::ranges::find_if(theory.definitions, [](const Statement& one) {
    return concludes(one, step_predicate()) && bridges_gap(one);
  });
  if (rule == theory.definitions.end() ||
      DependencyGraph(theory.definitions).reachable(time_predicate(), true).contains(step_predicate()))
    return;
  const Terms pair = as_terms({Name("T"), Name("U")});
  rule->formula = implication(atom(successor_predicate().name, pair), atom(step_predicate().name, {pair[0]}));
}

}  // namespace smcirc
