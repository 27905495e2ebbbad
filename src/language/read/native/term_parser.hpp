// Terms, atoms, comparisons and literals.
#pragma once

#include <optional>

#include "language/read/native/cursor.hpp"
#include "language/read/native/meanings.hpp"
#include "language/read/native/phrase.hpp"
#include "language/read/native/syntax.hpp"

namespace smcirc {

std::optional<Relation> relation_of(const Token& token);

class TermParser {
 public:
  /// `constants` are the names that the input gives a value; they must outlive the parser. Without
  /// `meanings`, the language is first-order.
  TermParser(Cursor& cursor, bool lparse, const Names* constants = nullptr, Meanings* meanings = nullptr)
      : in_(cursor), lparse_(lparse), constants_(constants), meanings_(meanings) {}

  [[nodiscard]] Cursor& cursor() const { return in_; }
  [[nodiscard]] bool lparse() const { return lparse_; }
  [[nodiscard]] Meanings* meanings() const { return meanings_; }
  /// Whether the token names a bound predicate or a definition.
  [[nodiscard]] bool has_meaning(const Token& word) const {
    return meanings_ != nullptr && word.kind == Token::Kind::Identifier && !meanings_->is_empty() &&
           meanings_->knows(Name(word.text), in_.file().bundled);
  }
  [[nodiscard]] bool is_constant(const Token& word) const {
    return constants_ != nullptr && constants_->contains(Name(word.text));
  }
  /// Between connectives, `&`, `?` and `~` are no operators and `true` and `false` are no names.
  void set_in_formula(bool in_formula) { in_formula_ = in_formula; }
  [[nodiscard]] bool in_formula() const { return in_formula_; }

  Pool term();
  std::vector<Pool> term_list();
  /// The index after the term that begins at `index`; `index` itself when none does.
  [[nodiscard]] std::size_t after_term(std::size_t index) const;
  [[nodiscard]] bool at_term() const { return after_term(in_.position()) != in_.position(); }
  [[nodiscard]] bool at_comparison() const;

  /// `p(t)`, `-p(t)`, `~p(t)`, or the call of a definition.
  Phrase atom();
  /// Where gringo 3 may have `= T` as the weight of an element: after this literal, or after the last one.
  enum class Weight : std::uint8_t { None, Next, Last };

  /// A chain such as `1 < X <= N` gives a conjunction.
  Phrase comparison_chain(Weight weight = Weight::None);
  /// With up to two `not`; a formula in brackets is one too.
  Phrase literal(Weight weight = Weight::None);
  /// A literal of a body or a condition. In gringo 3 its pools give a conjunction.
  Phrase premise(Weight weight = Weight::None);
  /// The literals after a colon: separated by commas, or in gringo 3 by colons.
  Phrase condition(Weight weight = Weight::None);

  PredicateName predicate_name();
  PredicateNames predicate_names();
  /// `p/1, q/1 > r/2`
  std::vector<PredicateNames> priorities();
  [[nodiscard]] bool at_signature() const;

 private:
  struct Infix {
    int level;
    std::optional<Operator> op;  // None: an interval.
  };

  [[nodiscard]] std::optional<Infix> infix(const Token& token) const;
  [[nodiscard]] bool at_atom_with_weight(Weight weight) const;
  using ArgumentList = std::vector<Pool>;

  Pool operand_of(int level);
  Pool prefixed();
  Pool primary();
  Term number();
  Term anonymous_variable();
  Pool applied(Name name);
  Pool prefix_operation();
  ArgumentList argument_list(bool& trailing_comma);
  /// Calls back for each of the argument lists in brackets that `;` separates.
  void argument_lists(FunctionRef<void(ArgumentList, bool trailing_comma)> visit);
  /// `shape` over each way to pick from the operands.
  Pool combined(Term shape, ArgumentList operands);

  Cursor& in_;
  bool lparse_;
  const Names* constants_;
  Meanings* meanings_;
  bool in_formula_ = false;
  std::size_t anonymous_ = 0;
};

}  // namespace smcirc
