// Clauses with unit propagation. It neither learns nor backtracks over decisions: search is a SAT solver's.
#pragma once

#include <span>
#include <vector>

#include "engine/sat/literal.hpp"
#include "language/logic/function_ref.hpp"

namespace smcirc {

class Propagator {
 public:
  Propagator();

  SatVariable new_variable();
  [[nodiscard]] SatVariable variable_count() const { return static_cast<SatVariable>(is_true_.size() / 2); }

  /// Only while nothing is assumed.
  void add(std::span<const Literal> clause);
  /// The literals of all clauses, and one more for each.
  [[nodiscard]] std::size_t size() const { return store_.size(); }
  /// The clauses contradict one another.
  [[nodiscard]] bool failed() const { return failed_; }

  [[nodiscard]] bool is_true(Literal literal) const { return is_true_[literal.code()] != 0; }
  [[nodiscard]] bool is_open(Literal literal) const { return !is_true(literal) && !is_true(!literal); }
  /// The true literals, in the order in which they became so.
  [[nodiscard]] const Literals& trail() const { return trail_; }

  /// Makes the literal true, with its consequences. On a conflict it changes nothing and returns false.
  bool assume(Literal literal);
  /// Takes back all but the first literals of the trail.
  void retract(std::size_t kept);

  /// Visits the open literals of each unsatisfied clause stored from `position` on, and moves it past them.
  void visit_open_clauses(std::size_t& position, FunctionRef<void(std::span<const Literal>)> visit) const;

 private:
  struct Watch {
    Literal blocker;       // While it is true, the clause needs no look.
    std::uint32_t clause;  // Its place in the store; `binary` when the blocker is all the rest of it.
  };
  static constexpr std::uint32_t binary = UINT32_MAX;

  void set(Literal literal);
  bool propagate(Literal falsified);

  std::vector<std::uint8_t> is_true_;
  std::vector<std::vector<Watch>> watches_;
  Literals store_;  // Each clause is its length, as a literal's code, and then its literals.
  Literals trail_;
  Literals kept_;
  bool failed_ = false;
};

/// A copy of the propagator's values, once all variables have one. Later variables are false.
class Assignment {
 public:
  void copy(const Propagator& total);
  [[nodiscard]] bool is_true(Literal literal) const {
    return (literal.variable() < values_.size() && values_[literal.variable()] != 0) == literal.positive();
  }

 private:
  std::vector<std::uint8_t> values_;
};

}  // namespace smcirc
