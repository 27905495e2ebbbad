// Sums that a SAT solver takes as they are, in place of large circuits.
//
// Z3's pseudo-Boolean solver finds models fast, but in version 4.8.12 some of them are wrong. So it is
// believed only where that can be checked: in a model. After any other answer the sums become clauses, and
// the solver starts afresh.
#pragma once

#include <functional>
#include <vector>

#include "engine/sat/propagator.hpp"

namespace smcirc {

class NativeSums {
 public:
  explicit NativeSums(bool allowed) : allowed_(allowed) {}

  [[nodiscard]] bool allowed() const { return allowed_; }
  void add(const WeightedSum& sum, const std::function<void()>& add_as_clauses);
  [[nodiscard]] std::size_t size() const { return entries_.size(); }
  [[nodiscard]] const WeightedSum& operator[](std::size_t i) const { return entries_[i].sum; }

  /// Whether the true literals meet every sum.
  [[nodiscard]] bool hold(const Propagator& assignment) const;
  /// From now on, no sum is allowed.
  void turn_into_clauses();

 private:
  struct Entry {
    WeightedSum sum;
    std::function<void()> add_as_clauses;
  };

  bool allowed_;
  std::vector<Entry> entries_;
};

}  // namespace smcirc
