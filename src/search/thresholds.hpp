// The amounts of work at which the search changes its method. No answer depends on them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdlib>

namespace smcirc {

inline std::size_t tune(const char* name, std::size_t value) {
  return std::getenv(name) ? std::strtoul(std::getenv(name), nullptr, 10) : value;
}

struct Thresholds {
  std::uint32_t z3_conflicts = static_cast<std::uint32_t>(tune("ZC", 1000));
  std::size_t z3_checks = tune("ZK", 50);
  std::size_t z3_literals = tune("ZL", 20'000);
};

/// For the whole process. Only tests change them, so that small theories reach every method.
inline Thresholds& thresholds() {
  static Thresholds values;
  return values;
}

}  // namespace smcirc
