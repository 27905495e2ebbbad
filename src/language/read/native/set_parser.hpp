// Aggregates and set relations, in the notations of clingo 5, gringo 3, RASPL-1 and Alog.
#pragma once

#include "language/read/native/term_parser.hpp"

namespace smcirc {

class SetParser {
 public:
  explicit SetParser(TermParser& terms) : terms_(terms), in_(terms.cursor()) {}

  /// Whether an aggregate, with or without a left bound, or a set relation begins here.
  [[nodiscard]] bool at_set_atom() const;
  /// In a head, the elements of `#sum{...}` and its like have the form `tuple : literal : condition`.
  Phrase set_atom(bool in_head);
  /// `{X : F}`, listed elements, or the name of a predicate.
  phrase::Set set_name();
  /// The elements of `#minimize`, each with the tuple weight, priority, label...
  std::vector<phrase::Element> cost_elements();
  /// `weight@priority, label...`
  std::vector<Pool> cost_tuple();

 private:
  [[nodiscard]] bool set_name_at(std::size_t index) const;
  [[nodiscard]] bool alog_function_at(std::size_t index) const;
  [[nodiscard]] bool aggregate_at(std::size_t index) const;
  [[nodiscard]] bool has_one_element() const;
  [[nodiscard]] bool at_set_relation() const;

  Phrase set_name_condition();
  [[nodiscard]] bool has_connective() const;
  void reject_backward_arrow() const;
  [[nodiscard]] bool is_bound_predicate(std::size_t index) const;
  phrase::Set operand();
  Phrase set_relation();
  phrase::Aggregate alog_aggregate();
  phrase::Aggregate clingo_aggregate(bool in_head);
  phrase::Element tuple_element(bool in_head);
  phrase::Element literal_element();
  phrase::Element weighted_element(bool with_priority);
  phrase::Set elements(std::string_view closing, FunctionRef<phrase::Element()> parse_element);
  Phrase optional_condition();
  Phrase raspl_aggregate(const phrase::Aggregate& aggregate, const Token& start);

  TermParser& terms_;
  Cursor& in_;
};

}  // namespace smcirc
