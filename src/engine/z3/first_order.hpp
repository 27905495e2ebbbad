#pragma once

#include <chrono>
#include <cstdint>
#include <string>
#include <vector>

#include "language/logic/run.hpp"

namespace smcirc {

enum class Satisfiability : std::uint8_t { Satisfiable, Unsatisfiable, Unknown };

struct FirstOrderAnswer {
  Satisfiability verdict = Satisfiability::Unknown;
  std::vector<std::int64_t> integers;  ///< Those that occur in the model, if there is one.
};

/// How Z3 instantiates quantifiers. No choice changes what is true, and each finds proofs that the others
/// miss.
enum class Tactics : std::uint8_t {
  Shallow,       ///< Few generations of instances by matching, which otherwise can feed on itself.
  ManyPatterns,  ///< The same, and also by matching several atoms of a body together.
  Usual,
  Unconfigured,  ///< Shallow, without Z3's own choice of settings for the logic.
  ModelsOnly     ///< Only the instances that a candidate model breaks.
};

/// Whether the declarations and assertions in SMT-LIB are satisfiable. Throws `Undecided` only when the whole
/// run must stop.
FirstOrderAnswer check_first_order(const std::string& question, Tactics tactics, unsigned seed,
                                   Run::Clock::time_point deadline, Run& run);

}  // namespace smcirc
