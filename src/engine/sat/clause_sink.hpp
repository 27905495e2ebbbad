#pragma once

#include <functional>
#include <span>

#include "engine/sat/literal.hpp"
#include "language/logic/pinned.hpp"

namespace smcirc {

/// Takes a clause form: a solver, or a writer of QDIMACS.
class ClauseSink : Pinned {
 public:
  virtual ~ClauseSink() = default;

  virtual SatVariable new_variable() = 0;
  virtual void add(std::span<const Literal> clause) = 0;
  /// Whether `add_sum` may be called.
  [[nodiscard]] virtual bool takes_sums() const { return false; }
  /// The sink may later call `add_as_clauses`, by which time it takes no sums.
  virtual void add_sum(const WeightedSum& /*sum*/, const std::function<void()>& add_as_clauses) {
    add_as_clauses();
  }
  /// Whether the literal is known to be true in every model. `Literal::constant(true)` is.
  [[nodiscard]] virtual bool is_forced(Literal literal) const = 0;
};

}  // namespace smcirc
