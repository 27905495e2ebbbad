// Set atoms in first-order logic.
#pragma once

#include <map>
#include <string>

#include "language/logic/formula.hpp"

namespace smcirc {

/// The value of a count or a sum. Its first argument numbers the set, and the others are the set's
/// parameters.
bool is_set_value(const Term& term);

/// Whether it has an aggregate other than a count that can be spelled out. Those have no value on an infinite
/// set.
bool needs_finite_sets(Formula sentence);

class Aggregates {
 public:
  /// With `spell_out`, a count against a small constant says that there are so many distinct members.
  explicit Aggregates(bool spell_out) : spell_out_(spell_out) {}

  /// Of an encodable sentence, with its variables renamed apart.
  Formula without_set_atoms(Formula sentence);
  /// What is known of the values that were handed out.
  [[nodiscard]] Formulas axioms() const;

 private:
  struct KnownSet {
    Formula set;
    std::vector<Name> parameters;
    bool is_weighed = false;
  };

  /// A set with new variables as its parameters.
  struct Instance {
    Term value;
    Formula set;
  };

  Formula first_order(const Formula& f);
  Term value_of(Aggregation function, const Formula& set);
  Term value_of(const Formula& set, bool is_weighed);
  [[nodiscard]] Instance instance(std::size_t number, const std::string& stem) const;

  bool spell_out_;
  std::vector<KnownSet> sets_;
  std::map<std::string, std::size_t> numbers_;
};

}  // namespace smcirc
