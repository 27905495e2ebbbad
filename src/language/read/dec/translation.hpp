// A DEC formula as a first-order one.
//
// An atom with an argument outside its sort, and Happens at the last timepoint, is void: it deletes the
// instance of the nearest quantifier, unless a decided `&` or `|` hides it. Whether that happens depends only
// on sorts and comparisons, so it becomes a guard on the quantifier.
#pragma once

#include "language/read/dec/sorts.hpp"

namespace smcirc::dec {

/// A range whose upper end `--horizon` has moved.
struct MovedRange {
  std::string sort;
  std::optional<std::int64_t> declared_end;  ///< A literal with this value moves along.
};

class Translation {
 public:
  Translation(const Description& description, Sorts& sorts, std::optional<MovedRange> moved, Run& run)
      : description_(description), sorts_(sorts), moved_(std::move(moved)), run_(run) {}

  Formula sentence(const Expression& e);
  /// The range of an open predicate: its atoms that are not void.
  Range range_of(const std::string& predicate);

  /// Void atoms that stood outside every quantifier, where they are plain propositions.
  Formulas unrelated;
  /// Some formula speaks of a point past the moved range.
  bool exceeds_horizon = false;

 private:
  /// A formula, with the conditions under which it is not void, decided true and decided false.
  struct Reading {
    Formula formula;
    Formula present = truth(true);
    Formula decided_true = truth(false);
    Formula decided_false = truth(false);
  };
  struct Scope {
    std::vector<Name> variables;
    Formulas guards;
  };

  Reading formula(const Expression& e);
  Reading junction(const Expression& e);
  Reading quantified(const Expression& e);
  Reading atomic(const Expression& e);
  Term term(const Expression& e);
  Term argument(const Expression& e, const std::string& sort, Formulas& present);
  Term application(const Expression& e, const Constructor& constructor, Formulas& present);
  Term function_value(const Expression& e, Terms arguments);
  void check_entries(const Expression& e, const Terms& arguments, Substitution& values, std::size_t depth);
  Symbol evaluated(Term term, const Substitution& values, const Location& where) const;
  Term moved_literal(const Expression& e, bool has_successor);
  [[nodiscard]] const Constructor* constructor_of(const Expression& e) const;
  [[nodiscard]] std::vector<std::string> sorts_of(const Expression& e) const;
  [[nodiscard]] Formula before_last(const Term& time) const;

  const Description& description_;
  Sorts& sorts_;
  std::optional<MovedRange> moved_;
  Run& run_;
  std::vector<Scope> scopes_;
  std::map<Name, std::string> variable_sorts_;
  std::map<Name, std::pair<std::string, Terms>> function_values_;
};

}  // namespace smcirc::dec
