#pragma once

#include <compare>
#include <cstdint>
#include <vector>

namespace smcirc {

using SatVariable = std::uint32_t;

/// A variable of the clause form, or its complement. Variable 0 is always true.
class Literal {
 public:
  constexpr Literal() = default;
  constexpr Literal(SatVariable variable, bool positive) : code_(2 * variable + (positive ? 0U : 1U)) {}
  static constexpr Literal constant(bool value) { return {0, value}; }
  static constexpr Literal from_code(std::uint32_t code) { return {code / 2, code % 2 == 0}; }

  [[nodiscard]] SatVariable variable() const { return code_ / 2; }
  [[nodiscard]] bool positive() const { return code_ % 2 == 0; }
  [[nodiscard]] std::uint32_t code() const { return code_; }
  Literal operator!() const { return from_code(code_ ^ 1U); }
  friend auto operator<=>(Literal, Literal) = default;

 private:
  std::uint32_t code_ = 0;
};

using Literals = std::vector<Literal>;

/// The weights of the true literals add up to the bound or more. All numbers are positive.
struct WeightedSum {
  Literals literals;
  std::vector<int> weights;
  int bound = 1;
};

}  // namespace smcirc
