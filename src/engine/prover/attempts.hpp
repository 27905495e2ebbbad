// How a goal is put to Z3, and for how long. Nothing here bears on what is true.
#pragma once

#include <array>
#include <chrono>

#include "engine/prover/smt.hpp"
#include "engine/z3/first_order.hpp"

namespace smcirc {

struct Attempt {
  Phrasing phrasing;
  Tactics tactics;
};

/// Each is made with the near premises, and then with all. They are in the order of their success on some
/// forty rewrites of common encodings. One that would repeat a question is skipped.
constexpr std::array<Attempt, 11> attempts{{{{true, false}, Tactics::Shallow},
                                            {{true, true}, Tactics::Shallow},
                                            {{false, false}, Tactics::Shallow},
                                            {{true, true}, Tactics::ManyPatterns},
                                            {{true, true, Phrasing::Plain::Body}, Tactics::Shallow},
                                            {{true, true, Phrasing::Plain::All}, Tactics::Shallow},
                                            {{true, false}, Tactics::Usual},
                                            {{true, false}, Tactics::ModelsOnly},
                                            {{true, false}, Tactics::Unconfigured},
                                            {{true, true}, Tactics::Unconfigured},
                                            {{false, true}, Tactics::Usual}}};
constexpr std::size_t attempts_per_round = 2 * attempts.size();

/// Most proofs come at once or not at all. It doubles with each round.
constexpr std::chrono::milliseconds first_patience(100);

/// That, or more where a trivial question is slow: on a busy machine, or in a process that is slow to fork.
Run::Clock::duration measured_patience(Run& run);

}  // namespace smcirc
