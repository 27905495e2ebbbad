#include "event_calculus/timepoints.hpp"

#include <algorithm>

#include "event_calculus/closed_part.hpp"
#include "event_calculus/vocabulary.hpp"
#include "ground/ground.hpp"

namespace smcirc {

namespace {

constexpr const char* successor = "_ec_next";

bool bridges_gap(const Statement& rule) {
  return is_of_sorts_file(rule.where) &&
         any_subformula(rule.formula, [](const Formula& f) { return f.compares_by_order(); });
}

}  // namespace

Predicate time_predicate() { return {Name("time"), 1}; }

void mark_successor_auxiliary(Theory& theory) {
  if (!theory.time_range && uses_calculus(theory)) theory.auxiliary.insert({Name(successor), 2});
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
  const auto rule = std::ranges::find_if(theory.definitions, bridges_gap);
  if (rule == theory.definitions.end()) return;
  const Location where = rule->where;
  const std::vector<Instant> times = timepoints_of(theory, run);
  std::erase_if(theory.definitions, bridges_gap);
  if (std::ranges::adjacent_find(times, [](Instant a, Instant b) { return a + 1 != b; }) == times.end())
    return;
  // Neighbours get facts too, so that grounding meets the steps in order and can use what it knows of the
  // last. A timepoint that a rule builds must not become a written term, which unsafe variables range over.
  const auto add_fact = [&](const char* name, Terms arguments) {
    theory.definitions.push_back({atom(Name(name), std::move(arguments)), where, false, 0, true});
  };
  for (std::size_t i = 0; i + 1 < times.size(); ++i) {
    add_fact(successor, {Term::integer(times[i]), Term::integer(times[i + 1])});
    add_fact("step", {Term::integer(times[i])});
  }
}

}  // namespace smcirc
