// Ground formulas, as one hash-consed graph.
//
// The constructors simplify only by strongly equivalent steps: `p | not p` is not true here, and `not not p`
// is not `p`. Those steps are classically valid too, so the graph also holds what is handed to Z3.
#pragma once

#include <compare>
#include <cstdint>
#include <deque>
#include <memory>
#include <memory_resource>
#include <optional>
#include <span>
#include <vector>

#include "language/logic/connective.hpp"
#include "language/logic/hash.hpp"

namespace smcirc {

using AtomId = std::uint32_t;

/// An atom or a node, under no, one or two negations. Three are the same as one.
class Ref {
 public:
  constexpr Ref() = default;
  static constexpr Ref constant(bool value) { return Ref(value ? 1 : 0); }
  static constexpr Ref of_atom(AtomId atom) { return Ref((atom << 3U) | 4U); }
  static constexpr Ref of_node(std::uint32_t node) { return Ref(node << 3U); }

  [[nodiscard]] bool is_true() const { return bits_ == 1; }
  [[nodiscard]] bool is_false() const { return bits_ == 0; }
  [[nodiscard]] bool is_constant() const { return bits_ < 2; }
  /// Whether an atom, and not a node, stands under the negations.
  [[nodiscard]] bool on_atom() const { return (bits_ & 4U) != 0; }
  [[nodiscard]] bool is_atom() const { return (bits_ & 7U) == 4U; }
  [[nodiscard]] unsigned negations() const { return bits_ & 3U; }
  /// Classically: whether this is the complement of `core()`.
  [[nodiscard]] bool flipped() const { return (bits_ & 1U) != 0; }
  [[nodiscard]] Ref core() const { return Ref(bits_ & ~3U); }
  [[nodiscard]] std::uint32_t index() const { return bits_ >> 3U; }
  [[nodiscard]] std::uint32_t bits() const { return bits_; }

  Ref operator!() const {
    if (is_constant()) return Ref(bits_ ^ 1U);
    return Ref(negations() == 2 ? bits_ - 1 : bits_ + 1);
  }
  friend auto operator<=>(Ref, Ref) = default;

 private:
  constexpr explicit Ref(std::uint32_t bits) : bits_(bits) {}
  std::uint32_t bits_ = 0;
};

using Refs = std::vector<Ref>;

struct SetAtom;

using Atoms = std::vector<AtomId>;

/// A ground second-order formula, as a Boolean function of its free atoms. A node applies it to formulas, so
/// substitution never looks inside, and nothing can be captured.
struct Abstraction {
  Binder binder = Binder::Some;  ///< Never `All`, which is ¬∃¬.
  Ref matrix;
  Atoms parameters;  ///< An operator's own atoms are among them.
  Atoms bound;       ///< Of a quantifier.
  /// For some bound atoms, a literal of a parameter that a witness tends to agree with.
  std::vector<std::pair<AtomId, Ref>> likenesses;
  std::vector<Atoms> priorities;  ///< Of an operator.
  Atoms varied;
  /// A simpler formula over the parameters with the same value, once the search has looked for one.
  std::optional<Ref> simpler;
  bool is_simplest = false;
};

class Graph {
 public:
  enum class Kind : std::uint8_t {
    False,
    And,
    Or,
    Implies,
    SetAtom,      ///< Its one part is its classical value.
    Application,  ///< Of an abstraction, to its parts. It is read classically.
                  // The rest occur only in classical formulas.
    Xor,
    AtLeast,  ///< The weights of the true parts sum to the bound or more.
    Step      ///< x ? high : low, where low implies high: a node of a decision diagram.
  };

  struct Node {
    Kind kind = Kind::False;
    std::uint32_t detail = 0;
    std::span<const Ref> parts;  ///< Stays valid as the graph grows.
  };

  struct Threshold {
    std::span<const std::int64_t> weights;  ///< Positive; empty when all are 1.
    std::int64_t bound = 0;

    [[nodiscard]] std::int64_t weight(std::size_t i) const { return weights.empty() ? 1 : weights[i]; }
  };

  Graph();

  Ref new_atom() { return Ref::of_atom(atoms_++); }
  [[nodiscard]] std::uint32_t atom_count() const { return atoms_; }
  [[nodiscard]] std::size_t node_count() const { return nodes_.size(); }
  /// Nodes and their parts.
  [[nodiscard]] std::size_t size() const { return size_; }

  /// These two reorder what they are given.
  Ref all_of(std::span<Ref> parts) { return junction(Kind::And, parts); }
  Ref any_of(std::span<Ref> parts) { return junction(Kind::Or, parts); }
  Ref both(Ref a, Ref b);
  Ref either(Ref a, Ref b);
  Ref implies(Ref antecedent, Ref consequent);
  Ref exclusive_or(Ref a, Ref b);
  Ref step(Ref x, Ref high, Ref low);
  /// Weights may be negative; none means all 1. Throws `Overflow` when they could sum past 63 bits.
  Ref at_least(std::span<const Ref> parts, std::span<const std::int64_t> weights, std::int64_t bound);
  Ref set_atom(std::shared_ptr<const SetAtom> atom, Ref value);
  std::uint32_t add(Abstraction abstraction);
  Ref apply(std::uint32_t abstraction, std::span<const Ref> arguments);
  /// By the `detail` of a node. It stays where it is as the graph grows.
  [[nodiscard]] Abstraction& abstraction(std::uint32_t number) { return abstractions_[number]; }
  [[nodiscard]] const Abstraction& abstraction(std::uint32_t number) const { return abstractions_[number]; }
  [[nodiscard]] std::size_t abstraction_count() const { return abstractions_.size(); }

  /// Of the node under the negations.
  [[nodiscard]] Node node(Ref ref) const { return nodes_[ref.index()]; }
  /// Whether `ref` is such a node, under no negation.
  [[nodiscard]] bool is(Ref ref, Kind kind) const {
    return !ref.on_atom() && ref.negations() == 0 && node(ref).kind == kind;
  }
  [[nodiscard]] Threshold threshold(const Node& node) const { return thresholds_[node.detail]; }
  [[nodiscard]] const SetAtom& set_atom(const Node& node) const { return *set_atoms_[node.detail]; }

 private:
  Ref junction(Kind kind, std::span<Ref> parts);
  Ref intern(Kind kind, std::span<const Ref> parts, const Threshold& threshold);
  template <class T>
  std::span<const T> stored(std::span<const T> items);

  std::unique_ptr<std::pmr::monotonic_buffer_resource> arena_;
  std::vector<Node> nodes_;
  std::vector<Threshold> thresholds_;
  std::vector<std::shared_ptr<const SetAtom>> set_atoms_;
  std::deque<Abstraction> abstractions_;
  IdTable ids_;
  std::uint32_t atoms_ = 0;
  std::size_t size_ = 0;
};

}  // namespace smcirc

template <>
struct std::hash<smcirc::Ref> {
  std::size_t operator()(smcirc::Ref ref) const { return ref.bits(); }
};
