#include "tasks/event_calculus/event_calculus.hpp"

#include <algorithm>

#include "engine/ground/ground.hpp"
#include "engine/search/search.hpp"
#include "language/logic/dependencies.hpp"

namespace smcirc {

void warn_of_release_at_zero(const Theory& theory, Run& run) {
  if (!theory.time_range || !run.wants_warnings()) return;
  const Predicate released{Name("ReleasedAt"), 2};
  std::optional<Location> culprit;
  for_each_statement(theory, [&](const Statement& statement) {
    if (statement.generated || statement.where.file == nullptr || statement.where.file->bundled) return;
    visit_occurrences(statement.formula, [&](const Formula& a, const Occurrence& occurrence) {
      if (!culprit && a.predicate() == released && occurrence.positive()) culprit = statement.where;
    });
  });
  if (!culprit) return;

  Theory manual = theory;
  std::erase_if(manual.blocks[0].statements, [&](const Statement& statement) {
    return statement.generated && mentions(statement.formula, {released}) &&
           head_predicates(statement.formula).empty();
  });
  constexpr std::chrono::seconds patience(5);  // The answer is known already, and this is only a hint.
  Run brief = run.until(WorkClock::now() + patience);
  try {
    GroundTheory made = ground(manual, {}, brief);
    Effort effort;
    if (!Search(made, made.blocks, {brief, effort}).find()) return;
  } catch (const Undecided&) {
    return;
  } catch (const LimitError&) {
    return;
  }
  run.warn("release", *culprit,
           "there is no model because no fluent is released at time 0 by default; list the fluent under "
           "'manualrelease' or 'noninertial', or write 'option manualrelease on'");
}

}  // namespace smcirc
