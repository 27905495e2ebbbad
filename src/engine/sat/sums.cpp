#include "engine/sat/sums.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

namespace smcirc {

void NativeSums::add(const WeightedSum& sum, const std::function<void()>& add_as_clauses) {
  assert(allowed_ && sum.literals.size() == sum.weights.size());
  entries_.push_back({sum, add_as_clauses});
}

bool NativeSums::hold(const Propagator& assignment) const {
  return std::ranges::all_of(entries_, [&](const Entry& entry) {
    const WeightedSum& sum = entry.sum;
    int total = 0;
    for (std::size_t i = 0; i < sum.literals.size(); ++i)
      total += assignment.is_true(sum.literals[i]) ? sum.weights[i] : 0;
    return total >= sum.bound;
  });
}

void NativeSums::turn_into_clauses() {
  allowed_ = false;
  for (const Entry& entry : std::exchange(entries_, {})) entry.add_as_clauses();
}

}  // namespace smcirc
