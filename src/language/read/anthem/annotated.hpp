// The entries that anthem's guides, specifications and outlines are made of: `role(direction)[name]:
// formula.`
#pragma once

#include "language/logic/theory.hpp"
#include "language/read/native/phrase.hpp"
#include "language/read/native/term_parser.hpp"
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
  std::vector<std::pair<Name, Location>> sorted_names;  ///< Those written like `n$i`.
};

/// The names that do not stand for themselves.
struct EntryNames {
  Names placeholders;
  std::map<Name, Symbol> constants;  ///< Undefined where the sides do not agree on the value.
  Names dependent;                   ///< Constants whose values depend on a placeholder.
};

struct AnnotatedFormula : Annotation {
  Formula formula;  ///< Closed. A variable with a sort is restricted to it.
};

class EntryParser {
 public:
  explicit EntryParser(Cursor& cursor) : in_(cursor), terms_(cursor, false) { in_.join_sort_suffixes(); }

  /// Up to and with the colon. An unknown direction is an error only if `directed`.
  Annotation annotation(const std::vector<std::string>& roles, bool directed);
  /// The rest, up to and with the dot.
  WrittenEntry entry(Annotation annotation);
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

/// With a `placeholder_term` for each placeholder, and its value for each constant.
AnnotatedFormula elaborated(WrittenEntry written, const EntryNames& names, Run& run);

/// That the term is of anthem's sort of symbols: no integer, and neither `#inf` nor `#sup`.
Formula is_symbol(const Term& term);

/// With the values in place of those placeholders.
Formula with_values(Formula f, const std::map<Name, Symbol>& values);

}  // namespace smcirc
