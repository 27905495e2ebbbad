// From parsed statements to formulas: the meaning of `-`, constants, pools and scopes.
#pragma once

#include "read/lowering.hpp"

namespace smcirc {

class Elaborator {
 public:
  Elaborator(Syntax& syntax, Minus minus, Run& run);

  Formulas statements(ParsedStatement parsed);
  std::vector<Output> outputs(ParsedStatement parsed);
  /// Ground values and intervals.
  Terms ground_terms(const Term& term, const Location& where);
  /// The range of `#extensional p(X)`.
  std::vector<Range> ranges(ParsedStatement parsed);

  [[nodiscard]] bool has_replaced(Name constant) const { return values_.contains(constant); }

 private:
  Formulas prepared(Formula f, const Location& where);
  void settle_minus(Formula& f, const Location& where);
  void settle_named_sets(Formula& relation, const Location& where);
  void replace_constants(Term& term, std::size_t depth);
  Symbol value_of(Name constant, std::size_t depth);

  Syntax& syntax_;
  Run& run_;
  Lowering lowering_;
  bool minus_is_not_;
  bool minus_was_guessed_;
  std::map<Name, Symbol> values_;
  std::multimap<Name, std::size_t> arities_;
};

}  // namespace smcirc
