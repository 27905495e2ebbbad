// The definition of SM by brute force, for the sentences that proofs are made of. It shares nothing with the
// steps that it tests, or with the engines.
#pragma once

#include "support/property.hpp"
#include "tasks/equiv/steps/program.hpp"

namespace smcirc::test {

/// A set of atoms, one bit each.
using Bits = std::uint32_t;

class Worlds {
 public:
  /// A sentence with its quantifiers expanded.
  struct Ground {
    Connective kind = Connective::True;
    Bits atom = 0;
    std::vector<Ground> parts;
    Aggregation function = Aggregation::Count;
    std::vector<Symbols> tuples;  ///< Of an aggregate, one for each part.
    std::vector<std::pair<Relation, Symbol>> bounds;
  };

  /// Variables range over those integers, which are also the universe. Atoms of other terms are false.
  explicit Worlds(std::int64_t low = 1, std::int64_t high = 2);

  Ground ground(const Formula& sentence);
  Ground ground(const Formulas& sentences) { return ground(compound(Connective::And, sentences)); }
  Ground ground(const Program& program);
  Bits atoms_of(const Predicates& predicates);
  /// As `solve` prints them, with blanks between.
  [[nodiscard]] std::string text_of(Bits model) const;

 private:
  Bits bit_of(Symbol atom);
  void for_each_instance(const Formula& scope, const std::function<void(const Formula&)>& visit);

  Symbols domain_;
  std::map<Symbol, Bits> bits_;
};

/// F*(here), at the model `there`.
bool holds(const Worlds::Ground& f, Bits here, Bits there);
inline bool holds(const Worlds::Ground& f, Bits there) { return holds(f, there, there); }

std::vector<Bits> subsets_of(Bits atoms);
/// Whether it is a model, and F* is false of each smaller u for the `lowered` atoms.
bool is_stable(const Worlds::Ground& f, Bits model, Bits lowered);
std::set<Bits> stable_models(const Worlds::Ground& f, Bits atoms, Bits lowered);

/// Like `check_equivalence`, and fails the test if a proof was refuted by the search.
EquivalenceResult equivalence_of(const Input& left, const Input& right,
                                 const EquivalenceOptions& options = {}, const Control& control = deadline());

}  // namespace smcirc::test
