#include "tasks/input/load.hpp"

#include "language/analyze/classes.hpp"
#include "language/analyze/warnings.hpp"
#include "language/read/native/elaborate/passes.hpp"
#include "tasks/event_calculus/event_calculus.hpp"
#include "tasks/event_calculus/timepoints.hpp"
#include "tasks/input/externals.hpp"

namespace smcirc {

namespace {

void check_and_warn(const Theory& theory, Run& run, const ReadOptions& options) {
  check_semantics(theory);
  // Step 1 of an incremental program is the first that has all its statements.
  if (!theory.incremental || theory.last_stage == (theory.incremental->has_steps ? 1 : 0))
    warn_of_slips(theory, run);
  warn_of_undeclared(theory, options.horizon || theory.incremental, run);
}

}  // namespace

Theory load_theory(const Input& input, Run& run, const ReadOptions& options) {
  Theory theory = read_theory(input, run, options);
  if (!options.may_get_more_facts())
    tabulate_gaps(theory, run);
  else
    simplify_gap_rules(theory);
  state_externals(theory, run);
  return theory;
}

void check_semantics(const Theory& theory) {
  for (const Block& block : theory.blocks)
    if (const Verdict verdict = why_outside_semantics(block)) fail(verdict->where, verdict->reason);
}

Theory checked_theory(const Input& input, Run& run, const ReadOptions& options) {
  Theory theory = load_theory(input, run, options);
  check_and_warn(theory, run, options);
  turn_operators_into_blocks(theory);
  return theory;
}

Theory extensible_theory(const Input& input, Run& run, ReadOptions options) {
  options.is_extensible = true;
  return checked_theory(input, run, options);
}

}  // namespace smcirc
