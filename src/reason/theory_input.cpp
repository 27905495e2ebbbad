#include "reason/theory_input.hpp"

#include "analyze/classes.hpp"
#include "analyze/warnings.hpp"

namespace smcirc {

void check_semantics(const Theory& theory) {
  for (const Block& block : theory.blocks)
    if (const Verdict verdict = why_outside_semantics(block)) fail(verdict->where, verdict->reason);
}

Theory checked_theory(const Input& input, Run& run, const ReadOptions& options) {
  Theory theory = read_theory(input, run, options);
  check_semantics(theory);
  warn_of_slips(theory, run);
  return theory;
}

}  // namespace smcirc
