// An equivalence question, with all its files read and checked.
#pragma once

#include "equivalence/anthem/specification.hpp"
#include "equivalence/strong_pair.hpp"

namespace smcirc {

struct Interface {
  Predicates inputs;  ///< A context may hold any facts of these.
  Predicates compared;
  Statements assumptions;
  std::array<bool, 2> is_specification{};
};

struct EquivalenceQuestion {
  /// Throws `InputError`.
  EquivalenceQuestion(const Input& left, const Input& right, const EquivalenceOptions& options, Run& run);

  EquivalenceMode mode;
  Direction direction;
  Guide guide;  ///< Given or assumed; empty unless the mode is external.
  Sides sides;  ///< A specification is an empty theory here.
  std::array<std::optional<Specification>, 2> specifications;
  Outline outline;
  Interface interface;  ///< For strong equivalence, that of uniform equivalence.
  /// For strong equivalence, the sides. Otherwise a pair whose strong equivalence would settle the question.
  std::optional<StrongPair> pair;
  /// Unsafe variables range over all integers, as they do for anthem. That is so where they stand beside
  /// arithmetic, in strong equivalence and against a specification.
  bool needs_all_integers = false;

  [[nodiscard]] bool is_strong() const { return mode == EquivalenceMode::Strong; }
  [[nodiscard]] bool has_specification() const { return specifications[0] || specifications[1]; }
  /// The side that the forward direction starts from.
  [[nodiscard]] std::size_t first_side() const { return specifications[1] && !specifications[0] ? 1 : 0; }
  [[nodiscard]] Direction direction_from(std::size_t side) const {
    return side == first_side() ? Direction::Forward : Direction::Backward;
  }
  [[nodiscard]] bool asks_from(std::size_t side) const {
    return direction == Direction::Universal || direction == direction_from(side);
  }
  /// The assumptions and the entries of specifications.
  [[nodiscard]] Statements other_statements() const;
};

}  // namespace smcirc
