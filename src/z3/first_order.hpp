#pragma once

#include <chrono>
#include <cstdint>
#include <string>
#include <vector>

#include "logic/run.hpp"

namespace smcirc {

enum class Satisfiability : std::uint8_t { Satisfiable, Unsatisfiable, Unknown };

struct FirstOrderAnswer {
  Satisfiability verdict = Satisfiability::Unknown;
  std::vector<std::int64_t> integers;  ///< Those that occur in the model, if there is one.
};

/// Z3's ways with quantifiers and arithmetic. Each finds proofs that the others miss.
enum class Tactics : std::uint8_t { Usual, OlderArithmetic, ModelsOnly };

/// Whether the declarations and assertions in SMT-LIB are satisfiable. Throws `Undecided` only when the whole
/// run must stop.
FirstOrderAnswer check_first_order(const std::string& question, Tactics tactics,
                                   Run::Clock::time_point deadline, Run& run);

}  // namespace smcirc
