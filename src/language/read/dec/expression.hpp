// Formulas and terms of the DEC language, which share one grammar.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "language/logic/run.hpp"

namespace smcirc::dec {

struct Word {
  enum class Kind : std::uint8_t { Name, Number, Sign, End };

  Kind kind = Kind::End;
  std::string text;
  Location where;

  [[nodiscard]] bool is(std::string_view sign) const { return kind == Kind::Sign && text == sign; }
};

using Words = std::vector<Word>;

/// The words of a stretch of one line, without its comment.
Words words_of(const Location& stretch);

struct Expression {
  enum class Kind : std::uint8_t {
    Number,
    Variable,
    Symbol,     ///< With its arguments, if any.
    Operation,  ///< `text` is the sign. `&` and `|` take any number of operands.
    Forall,
    Exists  ///< The operands are the variables and then the body.
  };

  Kind kind = Kind::Number;
  std::string text;
  std::int64_t number = 0;
  std::vector<Expression> operands;
  Location where;
};

/// The words hold one formula, without its label and its dot; `end` is where they stop.
Expression parse_expression(const Words& words, const Location& end, Run& run);
std::int64_t number_of(const Word& word);
void collect_symbols(const Expression& e, std::set<std::string>& symbols);

}  // namespace smcirc::dec
