// Random theories that behaved in a way of their own, kept to be changed a little.
//
// Most theories behave like thousands of others. A counterexample is usually a small step from a theory that
// is odd already: one with two nested models, say, or with none although nothing forbids anything. So the
// smallest theory of each behaviour is kept, and a rare behaviour is changed as often as a common one.
#pragma once

#include <unordered_map>
#include <unordered_set>

#include "tasks/verify/families.hpp"

namespace smcirc {

class Specimens {
 public:
  /// False if these very theories have been asked about before.
  bool is_new(const Theories& theories);
  /// `shape` tells how its theories behaved.
  void note(Draft draft, std::uint64_t shape);
  /// Null while there is none.
  const Draft* pick(Choices& random) const;

 private:
  std::vector<Draft> specimens_;
  std::unordered_map<std::uint64_t, std::size_t> by_behaviour_;
  std::unordered_set<std::uint64_t> seen_;
};

}  // namespace smcirc
