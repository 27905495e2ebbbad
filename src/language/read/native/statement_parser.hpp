// Rules, and telling a rule from a formula.
#pragma once

#include "language/read/native/formula_parser.hpp"
#include "language/read/native/syntax.hpp"

namespace smcirc {

class StatementParser {
 public:
  explicit StatementParser(TermParser& terms) : terms_(terms), sets_(terms), in_(terms.cursor()) {}

  /// A rule or a formula, with its dot. Within `#begin_asp` there are only rules.
  ParsedStatement statement(bool rules_only);
  /// The literals, aggregates and conditional literals up to the dot.
  Phrase body();

 private:
  Phrase rule();
  Phrase head();
  Phrase set_head();
  Phrase body_item();
  Phrase whole_formula();
  bool is_also_head(std::size_t start);

  TermParser& terms_;
  SetParser sets_;
  Cursor& in_;
};

}  // namespace smcirc
