#pragma once

#include <chrono>
#include <cstdint>
#include <string>

#include "logic/run.hpp"

namespace smcirc {

enum class Satisfiability : std::uint8_t { Satisfiable, Unsatisfiable, Unknown };

/// Of declarations and assertions in SMT-LIB. Throws `Undecided` only when the whole run must stop.
Satisfiability check_first_order(const std::string& smtlib, std::chrono::milliseconds patience, Run& run);

}  // namespace smcirc
