// How a goal is put to Z3, and for how long. Nothing here bears on what is true.
#pragma once

#include <array>
#include <chrono>

#include "engine/prover/smt.hpp"

namespace smcirc {

/// How Z3 instantiates quantifiers. Each choice finds proofs that the others miss.
enum class Tactics : std::uint8_t {
  Shallow,       ///< Few generations of instances by matching, which otherwise can feed on itself.
  ManyPatterns,  ///< The same, and also by matching several atoms of a body together.
  Usual,
  Unconfigured,  ///< Shallow, without Z3's own choice of settings for the logic.
  ModelsOnly     ///< Only the instances that a candidate model breaks.
};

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

/// The work that one may take. Most proofs come at once or not at all. It doubles with each round.
constexpr std::chrono::milliseconds first_budget(100);

}  // namespace smcirc
