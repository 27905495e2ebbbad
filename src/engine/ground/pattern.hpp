// Terms whose variables are numbered slots: evaluating them, and matching ground terms against them.
#pragma once

#include <cstdint>
#include <vector>

#include "engine/ground/workspace.hpp"

namespace smcirc {

using Slot = std::uint32_t;
using Slots = std::vector<Slot>;

struct Pattern {
  Term::Kind kind = Term::Kind::Value;
  Operator op = Operator::Negate;
  Symbol value;
  Slot slot = 0;
  Name name;
  std::vector<Pattern> arguments;
};

using Patterns = std::vector<Pattern>;

void collect_slots(const Pattern& pattern, Slots& slots);

/// Values for the slots. A slot that is not bound holds the undefined symbol.
class Binding {
 public:
  explicit Binding(Workspace& workspace) : workspace_(workspace) {}

  void reserve(std::size_t slots) {
    if (values_.size() < slots) values_.resize(slots);
  }
  Symbol& operator[](Slot slot) { return values_[slot]; }

  /// The undefined symbol when the arithmetic has no result.
  Symbol evaluate(const Pattern& pattern) {
    if (pattern.kind == Term::Kind::Variable) return values_[pattern.slot];
    return pattern.kind == Term::Kind::Value ? pattern.value : evaluate_compound(pattern);
  }
  /// False when one of them is undefined.
  bool evaluate(const Patterns& patterns, Symbols& values);

  /// Binds the free slots so that the pattern has the value, solving linear arithmetic for them.
  bool match(const Pattern& pattern, Symbol value) {
    if (pattern.kind == Term::Kind::Value) return pattern.value == value;
    if (pattern.kind != Term::Kind::Variable) return match_compound(pattern, value);
    Symbol& bound = values_[pattern.slot];
    if (!bound.is_defined()) bound = value;
    return bound == value;
  }

 private:
  Symbol evaluate_compound(const Pattern& pattern);
  Symbol evaluate_operation(const Pattern& pattern);
  bool match_compound(const Pattern& pattern, Symbol value);
  [[nodiscard]] bool is_bound(const Pattern& pattern) const;

  Workspace& workspace_;
  Symbols values_;
  Symbols stack_;
};

}  // namespace smcirc
