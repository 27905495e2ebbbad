// A side as the proof by completion sees it: one SM block, all of whose predicates are intensional but the
// inputs.
#pragma once

#include "logic/run.hpp"
#include "logic/theory.hpp"

namespace smcirc {

/// A statement, or one conjunct of it, as a sentence of sentences.hpp.
struct ProofRule {
  ProofRule(Formula formula, const Location& place);

  Formula sentence;
  Location where;
  std::string key;   ///< Its canonical text.
  Predicates heads;  ///< Those with a strictly positive occurrence.

  [[nodiscard]] bool defines_any(const Predicates& predicates) const;
};

/// A condition of the proof does not hold.
class FailedCondition : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Strongly connected predicates.
struct Component {
  Predicates predicates;
  bool is_recursive = false;
};

class Program {
 public:
  /// The placeholders that need not be integers.
  explicit Program(Names general = {}) : general_(std::move(general)) {}

  /// Throws `FailedCondition` where the splitting theorem or the encoding does not cover a statement.
  void add(const Statement& statement, Run& run);
  void rename(const std::map<Predicate, Name>& names);
  /// Turns each disjunction with one of these predicates into a rule for each disjunct, where no two of them
  /// are on a
  /// positive cycle.
  void shift(const Predicates& predicates);
  /// Puts the definition of a predicate in place of its uses. Its rules must have single heads and must not
  /// use it.
  void unfold(const Predicate& predicate);

  [[nodiscard]] const std::vector<ProofRule>& rules() const { return rules_; }
  /// In the order of their first occurrence.
  [[nodiscard]] std::vector<Predicate> predicates() const;
  /// Of the positive dependencies among those predicates, or of all their dependencies.
  [[nodiscard]] std::vector<Component> components(const Predicates& among, bool with_negated) const;

  /// That `any_atom_of(predicate)` has a rule to support it. Every atom of a stable model has.
  [[nodiscard]] Formula support_of(const Predicate& predicate) const;
  /// The half of the completion that is no rule.
  [[nodiscard]] Formula only_if(const Predicate& predicate) const;

 private:
  Names general_;
  std::vector<ProofRule> rules_;
};

}  // namespace smcirc
