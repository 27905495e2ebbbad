// The kinds of formula, and the names of their parts.
//
// A switch over `Connective` has no default, so the compiler lists the places that a new kind must reach.
#pragma once

#include <algorithm>
#include <array>
#include <cassert>
#include <cstdint>
#include <span>
#include <vector>

#include "language/logic/term.hpp"

namespace smcirc {

enum class Connective : std::uint8_t {
  True,
  False,
  Atom,             ///< A predicate over `terms`.
  Comparison,       ///< `left_term relation right_term`
  Not,              ///< `not operand`
  And,              ///< Of all its `parts`.
  Or,               ///< Of all its `parts`.
  Implies,          ///< `antecedent -> consequent`
  Iff,              ///< `left <-> right`
  Forall,           ///< `![variables]:body`. There may be no variables.
  Exists,           ///< `?[variables]:body`
  Choice,           ///< `{operand}`, for an atom: A ∨ ¬A.
  Aggregate,        ///< `function(set)` meets each of its `bounds`.
  AggregatePair,    ///< `left_function(left) relation right_function(right)`
  SetRelation,      ///< `left relation right`, where `<=` is ⊆ and `<` is ⊂.
  SetIntroduction,  ///< A head: the `SetRelation` that is its `operand` defines a predicate.
  Set,              ///< The union of its `parts`, which are elements.
  Element,          ///< The tuples `terms` for the values of `variables` that satisfy `body`.
  SecondOrder,      ///< A `binder` with its `bindings`, around a `matrix`. See second_order.hpp.
  Binding           ///< A predicate with its `range`; in an operator also with its `value` and `level`.
};

enum class Binder : std::uint8_t {
  All,           ///< `![u/1]:F`
  Some,          ///< `?[u/1]:F`
  Stable,        ///< `#sm[F; p/1]`
  Circumscribed  ///< `#circ[F; p/1; z/1]`
};

inline bool is_operator(Binder binder) { return binder == Binder::Stable || binder == Binder::Circumscribed; }

enum class Aggregation : std::uint8_t {
  Count,
  Sum,
  SumPlus,
  Min,         ///< clingo's: `#sup` on the empty set.
  Max,         ///< clingo's: `#inf` on the empty set.
  PartialMin,  ///< Alog's: undefined on the empty set.
  PartialMax,
  Odd,
  Even
};

inline bool is_additive(Aggregation f) {
  return f == Aggregation::Count || f == Aggregation::Sum || f == Aggregation::SumPlus;
}
inline bool is_parity(Aggregation f) { return f == Aggregation::Odd || f == Aggregation::Even; }
inline bool is_minimum(Aggregation f) { return f == Aggregation::Min || f == Aggregation::PartialMin; }
inline bool is_partial(Aggregation f) { return f == Aggregation::PartialMin || f == Aggregation::PartialMax; }
/// Whether it looks at the first components of the tuples.
inline bool uses_weights(Aggregation f) { return f != Aggregation::Count && !is_parity(f); }

/// A connective with the relations and functions that go with it. Each name is for the kinds that have it.
class Operation {
 public:
  Connective kind = Connective::True;

  [[nodiscard]] bool is(Connective other) const { return kind == other; }
  [[nodiscard]] bool is_set_atom() const { return is(Connective::Aggregate) || has_two_sets(); }
  [[nodiscard]] bool is_scope() const {
    return is(Connective::Forall) || is(Connective::Exists) || is(Connective::Element);
  }
  [[nodiscard]] bool is_equation() const {
    return is(Connective::Comparison) && relation() == Relation::Equal;
  }
  [[nodiscard]] bool compares_by_order() const { return is(Connective::Comparison) && is_order(relation()); }

  [[nodiscard]] Relation relation() const {
    return when(is(Connective::Comparison) || has_two_sets(), relations_[0]);
  }
  [[nodiscard]] Aggregation function() const { return when(is(Connective::Aggregate), functions_[0]); }
  [[nodiscard]] Aggregation left_function() const {
    return when(is(Connective::AggregatePair), functions_[0]);
  }
  [[nodiscard]] Aggregation right_function() const {
    return when(is(Connective::AggregatePair), functions_[1]);
  }
  /// That of an aggregate's i-th bound. It has at most two.
  [[nodiscard]] Relation bound_relation(std::size_t i) const {
    return when(is(Connective::Aggregate), relations_.at(i));
  }

  [[nodiscard]] Binder binder() const { return when(is(Connective::SecondOrder), binder_); }

  void set_binder(Binder binder) { binder_ = binder; }
  void set_relation(Relation relation) { relations_[0] = relation; }
  void set_bound_relation(std::size_t i, Relation relation) { relations_.at(i) = relation; }

  void set_functions(Aggregation left, Aggregation right = Aggregation::Count) { functions_ = {left, right}; }

  friend bool operator==(const Operation&, const Operation&) = default;

 protected:
  [[nodiscard]] bool has_two_sets() const {
    return is(Connective::AggregatePair) || is(Connective::SetRelation);
  }

  template <class Part>
  static Part& when([[maybe_unused]] bool kind_has_it, Part& part) {
    assert(kind_has_it);
    return part;
  }

 private:
  std::array<Relation, 2> relations_{};
  std::array<Aggregation, 2> functions_{};
  Binder binder_ = Binder::All;
};

/// The shape that formulas, their compiled forms and the reference engine's propositions share. `terms` and
/// `parts` are for lists, and for walks that treat all parts alike. Everything else has a name.
template <class Node, class TermType>
class Tree : public Operation {
 public:
  struct Bound {
    Relation relation;
    const TermType& term;
  };

  std::vector<TermType> terms;
  std::vector<Node> parts;

  /// A node with the connective of another tree's, and no terms or parts so far.
  static Node like(const Operation& operation) {
    Node node;
    static_cast<Operation&>(node) = operation;
    return node;
  }

#define SMCIRC_NAMED_PART(name, storage, kinds)   \
  auto& name() { return when((kinds), storage); } \
  [[nodiscard]] const auto& name() const { return when((kinds), storage); }

  SMCIRC_NAMED_PART(left_term, terms[0], is(Connective::Comparison))
  SMCIRC_NAMED_PART(right_term, terms[1], is(Connective::Comparison))
  SMCIRC_NAMED_PART(operand, parts[0],
                    is(Connective::Not) || is(Connective::Choice) || is(Connective::SetIntroduction))
  SMCIRC_NAMED_PART(antecedent, parts[0], is(Connective::Implies))
  SMCIRC_NAMED_PART(consequent, parts[1], is(Connective::Implies))
  SMCIRC_NAMED_PART(left, parts[0], is(Connective::Iff) || has_two_sets())
  SMCIRC_NAMED_PART(right, parts[1], is(Connective::Iff) || has_two_sets())
  SMCIRC_NAMED_PART(body, parts[0], is_scope())
  SMCIRC_NAMED_PART(set, parts[0], is(Connective::Aggregate))
  SMCIRC_NAMED_PART(first_element, parts[0], is(Connective::Set))
  /// Of an element: what a sum adds up, a cost weighs, or an output shows.
  SMCIRC_NAMED_PART(first_component, terms[0], is(Connective::Element))
  SMCIRC_NAMED_PART(second_component, terms[1], is(Connective::Element))
  SMCIRC_NAMED_PART(matrix, parts[0], is(Connective::SecondOrder))
  SMCIRC_NAMED_PART(range, parts[0], is(Connective::Binding))
  SMCIRC_NAMED_PART(value, parts[1], is(Connective::Binding))
  SMCIRC_NAMED_PART(level, terms[0], is(Connective::Binding))
#undef SMCIRC_NAMED_PART

  std::span<Node> bindings() { return std::span(when(is(Connective::SecondOrder), parts)).subspan(1); }
  [[nodiscard]] std::span<const Node> bindings() const {
    return std::span(when(is(Connective::SecondOrder), parts)).subspan(1);
  }

  [[nodiscard]] std::vector<Bound> bounds() const {
    std::vector<Bound> all;
    for (std::size_t i = 0; i < terms.size(); ++i) all.push_back({bound_relation(i), terms[i]});
    return all;
  }

  /// Whether it is an aggregate with a bound of that relation.
  [[nodiscard]] bool has_bound(Relation relation) const {
    return is(Connective::Aggregate) && std::ranges::count(bounds(), relation, &Bound::relation) > 0;
  }

  void add_bound(Relation relation, TermType term) {
    set_bound_relation(terms.size(), relation);
    terms.push_back(std::move(term));
  }

  /// The parts that stand only in an antecedent; `not F` is `F -> false`. A second-order formula is read
  /// classically, so it is its own double negation.
  [[nodiscard]] std::span<const Node> premises() const { return std::span(parts).first(premise_count()); }
  /// The other parts. Where the whole is strictly positive, so are they.
  [[nodiscard]] std::span<const Node> conclusions() const {
    return std::span(parts).subspan(premise_count());
  }
  std::span<Node> premises() { return std::span(parts).first(premise_count()); }
  std::span<Node> conclusions() { return std::span(parts).subspan(premise_count()); }

  friend bool operator==(const Tree&, const Tree&) = default;

 private:
  [[nodiscard]] std::size_t premise_count() const {
    switch (kind) {
      case Connective::Not:
      case Connective::Implies: return 1;
      case Connective::SecondOrder:
      case Connective::Binding: return parts.size();
      case Connective::True:
      case Connective::False:
      case Connective::Atom:
      case Connective::Comparison:
      case Connective::And:
      case Connective::Or:
      case Connective::Iff:
      case Connective::Forall:
      case Connective::Exists:
      case Connective::Choice:
      case Connective::Aggregate:
      case Connective::AggregatePair:
      case Connective::SetRelation:
      case Connective::SetIntroduction:
      case Connective::Set:
      case Connective::Element: break;
    }
    return 0;
  }
};

}  // namespace smcirc
