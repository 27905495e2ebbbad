// The directives that declare something. `#include`, `#begin` and `#end` steer the file parser instead.
#pragma once

#include "language/read/native/statement_parser.hpp"

namespace smcirc {

class DirectiveParser {
 public:
  DirectiveParser(TermParser& terms, Syntax& syntax) : terms_(terms), in_(terms.cursor()), syntax_(syntax) {}

  /// Parses the statement if it is such a directive or a weak constraint.
  bool parse();

 private:
  void constant();
  void show();
  void hide();
  void universe();
  void domain();
  void closed();
  void defined();
  void circumscribe();
  void sorts();
  void extensional();
  void semantics();
  void program();
  void intensional();
  void external();
  void heuristic();
  void project();
  void edge();
  Phrase optional_body();
  Pool atom_as_term();
  Formulas declared_atoms(const std::string& complaint);
  void minimize();
  void maximize();
  void compute();
  void weak_constraint();

  ParsedOutput displayed_atom();
  [[nodiscard]] Origin origin() const { return {where_, terms_.lparse(), syntax_.part, syntax_.parameter}; }
  [[nodiscard]] ParsedOutput output(std::vector<Pool> tuple, Phrase condition) const;

  TermParser& terms_;
  Cursor& in_;
  Syntax& syntax_;
  Location where_;
};

}  // namespace smcirc
