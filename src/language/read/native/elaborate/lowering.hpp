// From phrases to formulas: implicit scopes, anonymous variables, choices and counted literals.
#pragma once

#include <optional>

#include "language/read/native/domains.hpp"
#include "language/read/native/elaborate/calls.hpp"
#include "language/read/native/syntax.hpp"

namespace smcirc {

/// What it is given has no pools, no `-` left to settle, and no constants left to replace. Throws `Overflow`.
class Lowering {
 public:
  Lowering(const Syntax& syntax, Run& run)
      : declared_domains_(syntax.domains), functions_(syntax.functions), calls_(run) {}

  /// Later phrases may call it. Definitions come in the order of their numbers.
  void define(const ParsedDefinition& definition, const Phrase& body);

  /// A bounded choice gives a rule for each element and a constraint.
  Formulas statements(Phrase statement, const Origin& origin);
  /// For an element of `#show`, `#minimize` and their like.
  Output output(phrase::Element written, const Origin& origin);

 private:
  /// An element whose literal is still apart from its condition.
  struct Member {
    std::vector<Name> variables;
    Terms tuple;
    Formula literal;
    Formula condition;

    [[nodiscard]] Formula as_element() const {
      return element(variables, tuple, conjunction(literal, condition));
    }
  };
  /// A head aggregate: what its elements choose, each under its condition, and the test of its bounds.
  struct Head {
    std::vector<Member> choices;
    std::optional<Formula> test;
  };

  template <class Whole>
  void enter(Whole& whole, const Origin& origin);
  void add_globals(Phrase& f, Names& globals) const;
  void add_globals(phrase::Element& member, Names& globals) const;

  /// `outer` are the variables bound outside. Equations that must stand beside the phrase join `equations`.
  Formula formula(Phrase f, const Names& outer, Formulas* equations = nullptr);
  /// A body or a condition, with its equations.
  Formula conditions(Phrase f, const Names& outer);
  Formula negated(Phrase operand, const Names& outer, Formulas* equations);
  Formula conditional(phrase::Conditional f, const Names& outer);
  Member member(phrase::Element written, const Names& outer);
  Formula set(phrase::Set written, const Names& outer);
  Formula aggregate(phrase::Aggregate written, const Names& outer);
  Head head(phrase::Aggregate written, const Names& outer);
  Formulas choice_rules(Formula body, phrase::Aggregate written, const Names& globals);
  void name_intervals(Formula& f, Formulas& equations);
  Formula call(phrase::Call written, const Names& outer);
  Formula second_order(phrase::SecondOrder written, const Names& outer);
  [[nodiscard]] Predicates predicates_named(const phrase::Listed& listed, const Formula& matrix) const;

  const Domains& declared_domains_;
  const DeclaredFunctions& functions_;
  Calls calls_;
  const Domains* domains_ = nullptr;  // Bundled theories do not see the user's.
  bool lparse_ = false;
  FreshVariables fresh_;
  std::int64_t occurrences_ = 0;
};

}  // namespace smcirc
