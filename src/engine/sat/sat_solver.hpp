// All that smcirc asks of a SAT solver.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>

#include "engine/sat/literal.hpp"
#include "language/logic/pinned.hpp"

namespace smcirc {

/// How long one check may go on.
struct Budget {
  std::function<bool()> must_stop;  ///< May be called from another thread.
  std::optional<std::uint32_t> conflicts;
};

enum class SatAnswer : std::uint8_t { Satisfiable, Unsatisfiable, Stopped };

/// Incremental: clauses and sums may be added between checks, and are never taken back.
class SatSolver : Pinned {
 public:
  virtual ~SatSolver() = default;

  virtual void add(std::span<const Literal> clause) = 0;
  virtual void add(const WeightedSum& sum) = 0;
  virtual SatAnswer solve(std::span<const Literal> assumptions, const Budget& budget) = 0;
  /// After `Satisfiable`. A variable that the solver left out may have either value.
  virtual bool value(SatVariable variable) = 0;
  /// After `Unsatisfiable`: some of the assumptions that are enough for it.
  virtual Literals core() = 0;
  /// After `Stopped`: why, in the solver's words.
  virtual std::string reason() = 0;
  /// False once a check had to be left behind. Nothing else may be called then.
  [[nodiscard]] virtual bool is_usable() const { return true; }
};

}  // namespace smcirc
