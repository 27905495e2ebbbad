// A side as the proof by completion sees it: one SM block, all of whose predicates are intensional but the
// inputs.
#pragma once

#include "language/logic/theory.hpp"

namespace smcirc {

/// A statement, or one conjunct of it, as a sentence of first_order.hpp.
struct ProofRule {
  ProofRule(Formula formula, const Location& place);

  Formula sentence;
  Location where;
  std::string key;   ///< Its canonical text.
  Predicates heads;  ///< Those with a strictly positive occurrence.

  [[nodiscard]] bool defines_any(const Predicates& predicates) const;
};

using ProofRules = std::vector<ProofRule>;

/// Strongly connected predicates.
struct Component {
  Predicates predicates;
  bool is_recursive = false;
};

class Program {
 public:
  explicit Program(ProofRules rules = {});

  [[nodiscard]] const ProofRules& rules() const { return rules_; }
  /// Up to the names of variables and the order of literals.
  [[nodiscard]] bool has(const ProofRule& rule) const { return keys_.contains(rule.key); }
  /// Whether it has a rule for one of the predicates that the other lacks.
  [[nodiscard]] bool has_more_for(const Predicates& predicates, const Program& other) const;
  /// In the order of their first occurrence.
  [[nodiscard]] std::vector<Predicate> predicates() const;
  /// Of the positive dependencies among those predicates, or of all their dependencies.
  [[nodiscard]] std::vector<Component> components(const Predicates& among, bool with_negated) const;

  [[nodiscard]] Program renamed(const std::map<Predicate, Name>& names) const;

 private:
  ProofRules rules_;
  std::set<std::string> keys_;
};

}  // namespace smcirc
