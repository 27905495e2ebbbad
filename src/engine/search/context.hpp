// What the parts of one search share.
#pragma once

#include <cstddef>

#include "language/logic/run.hpp"

namespace smcirc {

/// The work done so far.
struct Effort {
  std::size_t atoms = 0;
  std::size_t rules = 0;
  std::size_t candidates = 0;
  std::size_t refinements = 0;
  std::size_t solver_calls = 0;
  std::size_t cadical_calls = 0;  ///< Among those.
  std::size_t races = 0;
};

struct SearchContext {
  Run& run;
  Effort& effort;
  bool plain = false;  ///< No shortcuts: the SAT solver answers every question.
  unsigned threads = 1;
};

}  // namespace smcirc
