// Connectives and quantifiers, with smcirc's grouping or F2LP's.
#pragma once

#include "language/read/native/set_parser.hpp"
#include "language/read/native/slipped_variables.hpp"

namespace smcirc {

class FormulaParser {
 public:
  explicit FormulaParser(TermParser& terms) : terms_(terms), sets_(terms), in_(terms.cursor()) {}

  Phrase formula();
  /// `(F)`, wherever the parser stands.
  Phrase bracketed();

 private:
  Phrase backward_implications();
  Phrase arrows();
  Phrase f2lp_arrows(std::string_view arrow);
  Phrase junctions(std::string_view sign);
  Phrase f2lp_junctions();
  Phrase unary();
  Phrase minus();
  Phrase quantified();
  Phrase primary();
  [[nodiscard]] bool at_end() const;
  void warn_of_grouping(const Token& token, const std::string& reading) const;

  TermParser& terms_;
  SetParser sets_;
  Cursor& in_;
  std::vector<WrittenQuantifier> quantifiers_;
  std::size_t open_formulas_ = 0;
};

}  // namespace smcirc
