// Connectives and quantifiers, with smcirc's grouping or F2LP's.
#pragma once

#include "read/set_parser.hpp"

namespace smcirc {

class FormulaParser {
 public:
  explicit FormulaParser(TermParser& terms) : terms_(terms), sets_(terms), in_(terms.cursor()) {}

  Formula formula();

 private:
  Formula backward_implications();
  Formula arrows();
  Formula f2lp_arrows(std::string_view arrow);
  Formula junctions(std::string_view sign);
  Formula f2lp_junctions();
  Formula unary();
  Formula minus();
  Formula quantified();
  Formula primary();
  [[nodiscard]] bool at_end() const;
  void warn_of_grouping(const Token& token, const std::string& reading) const;

  TermParser& terms_;
  SetParser sets_;
  Cursor& in_;
};

}  // namespace smcirc
