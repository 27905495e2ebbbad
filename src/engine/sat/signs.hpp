// A SAT solver tries a variable false first. Some variables are handed over with the opposite sign, so that
// this is the value that implies more. Renaming literals changes no answer.
#pragma once

#include <vector>

#include "engine/sat/propagator.hpp"

namespace smcirc {

class Signs {
 public:
  /// Flips nothing.
  Signs() = default;
  explicit Signs(const Propagator& clauses);

  /// Between smcirc's literals and the solver's, in either direction.
  [[nodiscard]] Literal operator()(Literal literal) const {
    return literal.variable() < flipped_.size() && flipped_[literal.variable()] ? !literal : literal;
  }

 private:
  std::vector<bool> flipped_;
};

}  // namespace smcirc
