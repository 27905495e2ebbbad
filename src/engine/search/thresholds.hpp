// The amounts of work at which the search changes its method. No answer depends on them.
#pragma once

#include <cstddef>
#include <cstdint>

namespace smcirc {

struct Thresholds {
  // A search moves from Z3 to CaDiCaL at the first of these. They were not tuned: docs/performance.md
  // has the times with them, and with Z3 alone.
  std::uint32_t z3_conflicts = 1000;  ///< In one check.
  std::size_t z3_checks = 50;
  std::size_t z3_literals = 20'000;

  // The first turns of an optimization; both double with each turn. A Markov network took 3 s with these, and
  // more than 8 s with 60 or 1,000 cores.
  std::uint32_t first_turn_conflicts = 5000;
  std::size_t first_turn_cores = 200;

  /// Candidates with unfounded sets, before acyclic support is asserted. The published problems took
  /// a tenth longer with 1.
  std::size_t refuted_before_acyclicity = 3;
  /// Bounds the clauses for that, in proportion to the component.
  std::size_t triangles_per_edge = 100;
};

/// For the whole process. Only tests change them, so that small theories reach every method.
inline Thresholds& thresholds() {
  static Thresholds values;
  return values;
}

}  // namespace smcirc
