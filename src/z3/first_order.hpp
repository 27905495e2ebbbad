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

/// Whether the premises, which are declarations and assertions in SMT-LIB, are satisfiable together with one
/// of the `cases`. The answer is that for the first case that is not shown unsatisfiable. Throws `Undecided`
/// only when the whole run must stop.
FirstOrderAnswer check_first_order(const std::string& premises, const std::vector<std::string>& cases,
                                   Run::Clock::time_point deadline, Run& run);

}  // namespace smcirc
