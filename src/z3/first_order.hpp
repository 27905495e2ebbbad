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

/// Of declarations and assertions in SMT-LIB. Throws `Undecided` only when the whole run must stop.
FirstOrderAnswer check_first_order(const std::string& smtlib, std::chrono::milliseconds patience, Run& run);

}  // namespace smcirc
