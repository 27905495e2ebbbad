// From the parser's constructs to plain formulas: scopes, choices, counted literals and `#domain`.
#pragma once

#include "read/syntax.hpp"

namespace smcirc {

class Lowering {
 public:
  Lowering(const Syntax& syntax, Run& run) : domains_(syntax.domains), run_(run) {}

  /// The statements that one unpooled statement stands for. A bounded choice gives a rule for each element
  /// and a constraint.
  Formulas statements(ParsedStatement parsed);
  /// For an unpooled element of `#show` or `#minimize`.
  Output output(ParsedStatement parsed);
  /// The `#domain` atoms of these variables.
  [[nodiscard]] Formula domains_of(const Names& variables) const;

 private:
  void lower(Formula& f, const Names& outer);
  void lower_element(Formula& member, const Names& outer);
  void lower_conditional(Formula& f, const Names& outer);
  void lower_head_aggregate(Formula& f, const Names& outer);
  void add_globals(const Formula& f, Names& globals) const;
  void name_intervals(Formula& f, Formulas& equations);
  void project(Formula& f, Formulas* equations);
  void add_domains(Formula& f) const;
  Formulas split_choice_rule(Formula body, Formula head, const Names& globals);

  const std::multimap<Name, Formula>& domains_;
  Run& run_;
  const ParsedStatement* current_ = nullptr;
  std::optional<FreshVariables> fresh_;
  std::int64_t occurrences_ = 0;
};

}  // namespace smcirc
