// The entries that anthem's guides, specifications and outlines are made of: `role(direction)[name]:
// formula.`
#pragma once

#include "logic/theory.hpp"
#include "read/phrase.hpp"
#include "read/term_parser.hpp"
#include "smcirc/equivalence.hpp"

namespace smcirc {

struct Annotation {
  std::string role;
  Direction direction = Direction::Universal;
  std::string name;
  Location where;

  [[nodiscard]] bool applies(Direction in) const {
    return direction == Direction::Universal || direction == in;
  }
};

struct WrittenEntry {
  Annotation annotation;
  Phrase formula;
};

struct AnnotatedFormula : Annotation {
  Formula formula;  ///< Closed. A variable with a sort is restricted to it.
};

class EntryParser {
 public:
  explicit EntryParser(Cursor& cursor) : in_(cursor), terms_(cursor, false) { in_.join_sort_suffixes(); }

  /// Up to and with the colon. An unknown direction is an error only if `directed`.
  Annotation annotation(const std::vector<std::string>& roles, bool directed);
  /// Up to and with the dot.
  Phrase formula();
  TermParser& terms() { return terms_; }

 private:
  Phrase arrows();
  Phrase junction(std::string_view word);
  Phrase unary();

  Cursor& in_;
  TermParser terms_;
};

/// Calls back at the start of each entry. Throws `InputError` with the syntax errors of all of them.
void for_each_entry(const SourceFile& file, Run& run, FunctionRef<void(Cursor&)> parse);

/// With a `placeholder_term` for each of those constants.
AnnotatedFormula elaborated(WrittenEntry written, const Names& placeholders, Run& run);

/// With the values in place of those placeholders.
Formula with_values(Formula f, const std::map<Name, Symbol>& values);

}  // namespace smcirc
