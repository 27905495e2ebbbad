// Grounding by the definition: every term of the domain for every variable.
#pragma once

#include <map>
#include <set>
#include <unordered_map>

#include "reference/proposition.hpp"

namespace smcirc::reference {

/// Numbers the ground atoms that have been met.
struct Vocabulary {
  std::size_t number_of(Symbol atom);

  Symbols atoms;
  std::unordered_map<Symbol, std::size_t> numbers;
  /// Whether each can be true. Of a closed atom, whether it is.
  Interpretation possible;
};

class Substituter {
 public:
  Substituter(Vocabulary& vocabulary, Run& run) : vocabulary_(vocabulary), run_(run) {}

  /// The instances of a closed formula or element.
  Propositions instances(const Formula& scope);

  std::set<Symbol> universe;
  /// The universe and the terms built so far, with their subterms.
  std::set<Symbol> domain;
  /// Terms are built, so a variable may also take a value that an equation or an aggregate gives it.
  bool computes_values = false;
  /// An instance with a condition of one of these predicates that is not possible is left out.
  Predicates exhausted;

 private:
  struct Scope {
    const Formula& formula;
    std::vector<std::pair<const Formula*, Names>> conditions;
    Propositions& instances;
  };

  void assign(const Scope& scope, std::vector<Name> open);
  bool passes(const Scope& scope, Name latest, const std::vector<Name>& open);
  void complete(const Scope& scope);
  [[nodiscard]] std::size_t next_variable(const Scope& scope, const std::vector<Name>& open) const;
  Symbols candidates(const Scope& scope, Name variable, const std::vector<Name>& open);
  void add_aggregate_values(const Formula& aggregate, std::set<Symbol>& values);
  Propositions expand(const Formula& f);
  Proposition second_order(const Formula& f);
  Symbols values_of(const Term& term);
  std::vector<Symbols> values_of(const Terms& terms);

  Vocabulary& vocabulary_;
  Run& run_;
  std::vector<std::pair<Name, Symbol>> environment_;
  std::size_t size_ = 0;
};

/// Whether the proposition can hold when only `possible` atoms can. It errs towards yes.
bool can_hold(const Proposition& p, const Interpretation& possible);

/// Says that the theory is beyond brute force.
[[noreturn]] void refuse(const std::string& reason);

}  // namespace smcirc::reference
