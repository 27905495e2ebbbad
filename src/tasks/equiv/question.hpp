// An equivalence question, with all its files read and checked.
#pragma once

#include "language/read/anthem/specification.hpp"
#include "tasks/equiv/instance.hpp"
#include "tasks/equiv/strong_pair.hpp"

namespace smcirc {

struct Interface {
  Predicates inputs;  ///< A context may hold any facts of these.
  Predicates compared;
  Statements assumptions;
  /// The inputs that the instance derives and the assumptions speak of. An assumption is about all their
  /// atoms in a model, and not just the added facts, so they are compared too.
  Predicates completed;
  std::array<bool, 2> is_specification{};
};

struct EquivalenceQuestion {
  /// Throws `InputError`.
  EquivalenceQuestion(const Input& left, const Input& right, const EquivalenceOptions& options, Run& run,
                      const Conditions& asked = {});

  Conditions conditions;
  bool is_bounded;  ///< `--fresh` confines it to some universes.
  EquivalenceMode mode;
  Direction direction;
  Guide guide;  ///< Given or assumed; empty unless the mode is external.
  Sides sides;  ///< A specification is an empty theory here.
  std::array<std::optional<Specification>, 2> specifications;
  Outline outline;
  Interface interface;  ///< For strong equivalence, that of uniform equivalence.
  /// For strong equivalence, the sides. Otherwise a pair whose strong equivalence would settle the question.
  std::optional<StrongPair> pair;
  SharedInstance instance;
  Names unset_numbers;  ///< Names that are used as numbers, and are neither constants nor placeholders.
  /// Unsafe variables range over all integers, as they do for anthem. That is so where they stand beside
  /// arithmetic, against a specification.
  bool needs_all_integers = false;
  /// They range over one universe with the terms of both sides. That is so where they stand beside arithmetic
  /// and a guide has placeholders, as in anthem's examples: no `--universe` could list such terms.
  bool shares_universe = false;

  [[nodiscard]] bool is_strong() const { return mode == EquivalenceMode::Strong; }
  [[nodiscard]] bool has_specification() const { return specifications[0] || specifications[1]; }
  /// Nothing is added to the sides, so they are compared as they stand, each over its own universe.
  [[nodiscard]] bool has_no_inputs() const {
    return mode == EquivalenceMode::Ordinary ||
           (mode == EquivalenceMode::External && interface.inputs.empty() && guide.placeholders.empty() &&
            !has_specification() && !is_bounded);
  }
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
