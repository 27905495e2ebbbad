// Terms, atoms, comparisons and literals.
#pragma once

#include <optional>

#include "read/cursor.hpp"
#include "read/syntax.hpp"

namespace smcirc {

std::optional<Relation> relation_of(const Token& token);

class TermParser {
 public:
  /// `constants` are the names that the input gives a value; they must outlive the parser.
  TermParser(Cursor& cursor, bool lparse, const Names* constants = nullptr)
      : in_(cursor), lparse_(lparse), constants_(constants) {}

  [[nodiscard]] Cursor& cursor() const { return in_; }
  [[nodiscard]] bool lparse() const { return lparse_; }
  [[nodiscard]] bool is_constant(const Token& word) const {
    return constants_ != nullptr && constants_->contains(Name(word.text));
  }
  /// Between connectives, `&`, `?` and `~` are no operators and `true` and `false` are no names.
  void set_in_formula(bool in_formula) { in_formula_ = in_formula; }
  [[nodiscard]] bool in_formula() const { return in_formula_; }

  Term term();
  Terms term_list();
  /// The index after the term that begins at `index`; `index` itself when none does.
  [[nodiscard]] std::size_t after_term(std::size_t index) const;
  [[nodiscard]] bool at_term() const { return after_term(in_.position()) != in_.position(); }
  [[nodiscard]] bool at_comparison() const;

  /// `p(t)`, `-p(t)` or `~p(t)`.
  Formula atom();
  /// A chain such as `1 < X <= N` gives a conjunction.
  Formula comparison_chain();
  /// With up to two `not`. Where weights may follow, `p(X) = 2` is an atom with its weight.
  Formula literal(bool weight_may_follow = false);
  /// The literals after a colon: separated by commas, or in gringo 3 by colons.
  Formula condition(bool weight_may_follow = false);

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
  Term operand_of(int level);
  Term prefixed();
  Term primary();
  Term number();
  Term applied(Name name);
  Terms argument_list(bool& trailing_comma);
  Term prefix_operation();

  Cursor& in_;
  bool lparse_;
  const Names* constants_;
  bool in_formula_ = false;
  std::size_t anonymous_ = 0;
};

bool is_anonymous(Name variable);
/// `?[_]:f` over the anonymous variables of an atom, which is what they mean under `not`.
Formula projected(Formula f);

}  // namespace smcirc
