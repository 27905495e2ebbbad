// Predicate quantifiers, `#sm[...]` and `#circ[...]`, definitions and their calls, and `#function`.
#pragma once

#include <optional>

#include "language/read/native/syntax.hpp"
#include "language/read/native/term_parser.hpp"

namespace smcirc {

/// The term parser must have meanings.
class SecondOrderParser {
 public:
  explicit SecondOrderParser(TermParser& terms)
      : terms_(terms), in_(terms.cursor()), meanings_(*terms.meanings()) {}

  /// `u/2` or `u(block, place)`, which the frame then binds.
  phrase::Listed quantified_predicate(Meanings::Frame& frame);
  Phrase operation();
  /// The arguments after a name, if the name is defined.
  std::optional<Phrase> call(const Token& word);
  /// The set that the name of a bound predicate or of a definition stands for.
  phrase::Set extension();

  /// Whole statements, with their dots.
  void definition(Syntax& syntax);
  void function(Syntax& syntax);

 private:
  std::vector<Name> sorts();
  Name sort();
  Name bound_by(Meanings::Frame& frame, const Token& word, std::size_t arity);
  void add_listed(const PredicateNames& names, std::int64_t level, std::vector<phrase::Listed>& listed);
  [[nodiscard]] std::size_t count_arguments() const;
  phrase::Set predicate_argument(const Parameter& parameter, const Token& callee);
  std::vector<Parameter> parameters(Meanings::Frame& frame);

  TermParser& terms_;
  Cursor& in_;
  Meanings& meanings_;
};

}  // namespace smcirc
