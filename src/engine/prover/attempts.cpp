#include "engine/prover/attempts.hpp"

#include <algorithm>

namespace smcirc {

Run::Clock::duration measured_patience(Run& run) {
  constexpr int trivial_questions = 4;
  const Run::Clock::time_point start = Run::Clock::now();
  check_first_order("(declare-fun p (Int) Bool) (assert (forall ((x Int)) (p x))) (assert (not (p 0)))",
                    Tactics::Shallow, 0, start + 10 * first_patience, run);
  return std::max<Run::Clock::duration>(first_patience, trivial_questions * (Run::Clock::now() - start));
}

}  // namespace smcirc
