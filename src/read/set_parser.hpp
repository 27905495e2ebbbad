// Aggregates and set relations, in the notations of clingo 5, gringo 3, RASPL-1 and Alog.
#pragma once

#include "read/term_parser.hpp"

namespace smcirc {

class SetParser {
 public:
  explicit SetParser(TermParser& terms) : terms_(terms), in_(terms.cursor()) {}

  /// Whether an aggregate, with or without a left bound, or a set relation begins here.
  [[nodiscard]] bool at_set_atom() const;
  /// In a head, the elements of `#sum{...}` and its like have the form `tuple : literal : condition`.
  Formula set_atom(bool in_head);
  /// The elements of `#minimize`, each with the tuple weight, priority, label...
  Formulas cost_elements();
  /// `weight@priority, label...`
  Terms cost_tuple();

 private:
  [[nodiscard]] bool set_name_at(std::size_t index) const;
  [[nodiscard]] bool alog_function_at(std::size_t index) const;
  [[nodiscard]] bool aggregate_at(std::size_t index) const;
  [[nodiscard]] bool has_one_element() const;
  [[nodiscard]] bool at_set_relation() const;

  Formula set_name();
  Formula set_relation();
  Formula alog_aggregate();
  Formula clingo_aggregate(bool in_head);
  Formula tuple_element(bool in_head);
  Formula literal_element();
  Formula weighted_element(bool with_priority);
  Formula elements(std::string_view closing, FunctionRef<Formula()> parse_element);
  Formula raspl_aggregate(Formula aggregate, const Token& start);

  TermParser& terms_;
  Cursor& in_;
};

/// Whether the aggregate chooses its atoms when it stands as a head.
bool chooses_in_head(const Formula& f);

}  // namespace smcirc
