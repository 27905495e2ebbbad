#include "language/read/anthem/arrows.hpp"

#include <algorithm>

namespace smcirc {
namespace {

bool is_connective(const Token& token) {
  constexpr std::array<std::string_view, 9> words{"not", "and", "or",  "forall", "exists",
                                                  "->",  "<-",  "<->", ":"};
  return std::ranges::count(words, token.text) > 0;
}

/// Whether the tokens in that range can only be part of a formula.
bool has_formula(const Cursor& in, std::size_t begin, std::size_t end) {
  for (std::size_t i = begin; i < end; ++i) {
    const Token& token = in.token(i);
    if (relation_of(token) || is_connective(token) || token.is("#true") || token.is("#false")) return true;
  }
  return false;
}

/// The start of the atom, term or comparison that ends before that index.
std::size_t start_of_operand(const Cursor& in, std::size_t end) {
  std::size_t depth = 0;
  for (; end > 0; --end) {
    const Token& token = in.token(end - 1);
    if (depth == 0 && (token.is("(") || is_connective(token))) break;
    if (token.is(")")) ++depth;
    if (token.is("(")) --depth;
  }
  return end;
}

/// The index of the first token from there on that is no bracket or sign.
std::size_t first_word(const Cursor& in, std::size_t index) {
  while (in.token(index).is("(") || in.token(index).is("-") || in.token(index).is("~") ||
         in.token(index).is("|"))
    ++index;
  return index;
}

/// Whether the range is one atom, perhaps in brackets and after the variables of a quantifier.
bool is_atom(const Cursor& in, std::size_t begin, std::size_t end) {
  while (in.token(begin).kind == Token::Kind::Variable) ++begin;
  const std::size_t name = first_word(in, begin);
  if (name >= end || in.token(name).kind != Token::Kind::Identifier || has_sort_suffix(in, in.token(name)))
    return false;
  std::size_t next = in.token(name + 1).is("(") ? in.after_group(name + 1) : name + 1;
  while (next < end && in.token(next).is(")")) ++next;
  return next >= end &&
         (begin == 0 || !in.token(begin).is("-") || in.token(begin - 1).kind != Token::Kind::Variable);
}

}  // namespace

bool has_sort_suffix(const Cursor& in, const Token& token) {
  return std::string_view(in.file().text).substr(token.begin, token.end - token.begin).find('$') !=
         std::string_view::npos;
}

bool is_less_than_negative(const TermParser& terms, std::size_t index) {
  const Cursor& in = terms.cursor();
  const std::size_t start = start_of_operand(in, index);
  if (start == index) return false;
  if (!has_formula(in, start, index) && !is_atom(in, start, index)) return true;

  const Token& word = in.token(first_word(in, index + 1));
  const bool is_integer = word.kind == Token::Kind::Number || has_sort_suffix(in, word);
  if (!is_integer && word.kind != Token::Kind::Variable) return false;
  const std::size_t end = terms.after_term(index + 1);
  if (!has_formula(in, index + 1, end) && !relation_of(in.token(end)) && !in.token(end).is("<-")) return true;

  // Both sides are formulas. As a chain of comparisons it needs a term on the left and an integer on the
  // right.
  if (!is_integer || in.token(index - 1).is(")") || in.token(index - 1).kind == Token::Kind::Directive ||
      has_formula(in, index + 1, end))
    return false;
  const bool splits = word.kind == Token::Kind::Number && word.begin == in.token(index).end;
  in.run().warn(
      "grouping", in.where(in.token(index)),
      splits ? "this is read as '<' and '-', as anthem does; for an arrow, put brackets around what follows"
             : "this is read as an arrow, where anthem reads '<' and '-'; brackets around what follows "
               "settle it");
  return splits;
}

}  // namespace smcirc
