// Clauses in, models out.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "logic/run.hpp"
#include "z3/literal.hpp"

namespace smcirc {

/// An incremental solver. With several threads it is a portfolio: a hard check runs on that many differently
/// configured solvers, each in its own context, and the first answer counts.
class Z3Sat {
 public:
  Z3Sat(unsigned threads, Run& run);
  ~Z3Sat();
  Z3Sat(const Z3Sat&) = delete;
  Z3Sat& operator=(const Z3Sat&) = delete;

  void add(std::span<const Literal> clause);
  void add(const WeightedSum& sum);
  /// Throws `Undecided` when Z3 has no answer.
  bool solve(std::span<const Literal> assumptions);
  /// In the last model. A variable that Z3 left out is false.
  bool value(SatVariable variable);

  std::size_t races = 0;  ///< The checks that more than one solver worked on.

 private:
  class Member;
  bool race(std::span<const Literal> assumptions);

  unsigned threads_;
  Run& run_;
  std::vector<std::unique_ptr<Member>> members_;
  // In a portfolio, each member takes these in when it next runs.
  std::vector<Literals> clauses_;
  std::vector<WeightedSum> sums_;
  Member* winner_ = nullptr;
};

}  // namespace smcirc
