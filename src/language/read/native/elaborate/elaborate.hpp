// From parsed statements to formulas: the meaning of `-`, constants, pools and scopes.
#pragma once

#include "language/read/native/elaborate/lowering.hpp"

namespace smcirc {

class Elaborator {
 public:
  Elaborator(Syntax& syntax, Minus minus, Names placeholders, Run& run);

  Formulas statements(ParsedStatement parsed);
  std::vector<Output> outputs(ParsedOutput parsed);
  /// Ground values and intervals.
  Terms ground_terms(const Pool& written, const Location& where);
  /// The range of `#extensional p(X)`.
  std::vector<Range> ranges(const ParsedStatement& parsed);

  /// Those that the input writes, in any part.
  [[nodiscard]] Predicates predicates() const;
  [[nodiscard]] bool has_replaced(Name constant) const { return values_.contains(constant); }
  /// The undefined symbol for a name without a definition.
  Symbol constant(Name name) { return syntax_.constants.contains(name) ? value_of(name, 0) : Symbol(); }

  /// The value of a statement's parameter, in a part of an incremental program.
  Stage step = 0;

 private:
  /// Settles all that depends on the rest of the input, and unpools.
  template <class Whole>
  std::vector<Whole> prepared(Whole whole, const Origin& origin, bool is_also_head);
  void note_predicates();
  void lower_definitions();
  /// Whether the input has `true` or `false` as an atom, where it cannot be a constant.
  [[nodiscard]] bool has_truth_atom() const;
  void check_arguments(const phrase::Call& call) const;
  void warn_of_distinct_terms(const phrase::Comparison& equation, const Location& where);
  void settle_minus(Phrase& f, const Location& where);
  void settle_named_sets(phrase::SetRelation& relation, const Location& where);
  Term evaluated(Term term, const Location& where, std::size_t depth = 0);
  void replace_constants(Term& term, std::size_t depth);
  Symbol value_of(Name constant, std::size_t depth);

  Syntax& syntax_;
  Run& run_;
  Lowering lowering_;
  Names placeholders_;
  bool minus_is_not_;
  bool minus_was_guessed_;
  std::map<Name, Symbol> values_;
  std::multimap<Name, std::size_t> arities_;
  Name parameter_;
};

}  // namespace smcirc
