#include "language/read/native/lexer.hpp"

#include <array>

#include "language/read/characters.hpp"

namespace smcirc {
namespace {

bool is_lower(char c) { return c >= 'a' && c <= 'z'; }
bool is_upper(char c) { return c >= 'A' && c <= 'Z'; }
bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_word_character(char c) { return is_lower(c) || is_upper(c) || is_digit(c) || c == '_' || c == '\''; }

}  // namespace

Token Lexer::take(Token::Kind kind, std::size_t length, std::string_view text) {
  const Token token{kind, text, static_cast<std::uint32_t>(at_), static_cast<std::uint32_t>(at_ + length)};
  at_ += length;
  return token;
}

// As in clingo, block comments nest, and a line comment inside one hides the rest of its line.
bool Lexer::skip_block_comment() {
  std::size_t depth = 0;
  for (std::size_t i = at_; i < text_.size();) {
    const std::string_view two = text_.substr(i, 2);
    if (two == "%*" || two == "*%") {
      i += 2;
      depth = two == "%*" ? depth + 1 : depth - 1;
      if (depth > 0) continue;
      at_ = i;
      return true;
    }
    i = text_[i] == '%' ? text_.find('\n', i) : i + 1;
  }
  return false;
}

bool Lexer::skip_blanks() {
  while (at_ < text_.size()) {
    const std::string_view two = text_.substr(at_, 2);
    if (two == "%*" && block_comments_) {
      if (!skip_block_comment()) return false;
    } else if (two[0] == '%' || two == "#!") {
      at_ = std::min(text_.find('\n', at_), text_.size());
    } else if (const std::size_t blank = blank_length(text_, at_)) {
      at_ += blank;
    } else {
      break;
    }
  }
  return true;
}

Token Lexer::word() {
  std::size_t end = at_ + 1;
  while (end < text_.size() && is_word_character(text_[end])) ++end;
  std::string_view text = text_.substr(at_, end - at_);
  if (text == "#sum" && text_.substr(end, 1) == "+") text = "#sum+";
  if (text.starts_with("#show") && text_.substr(end, 1) == "/") text = "#show";  // clingo reads `#showp/1`.
  const std::size_t letter = text.find_first_not_of("_'");
  Token::Kind kind = Token::Kind::Identifier;
  if (text[0] == '#')
    kind = Token::Kind::Directive;
  else if (is_digit(text[0]))
    kind = Token::Kind::Number;
  else if (text == "_" || (letter != std::string_view::npos && is_upper(text[letter])))
    kind = Token::Kind::Variable;
  else if (letter == std::string_view::npos || !is_lower(text[letter]))
    return take(Token::Kind::Invalid, text.size(), "a name needs a letter after its underscores");
  return take(kind, text.size(), text);
}

Token Lexer::quoted(std::size_t opening) {
  const bool typographic = opening > 1;
  std::size_t i = at_ + opening;
  for (; i < text_.size() && text_[i] != '\n'; ++i) {
    const std::size_t closing = typographic || text_[i] == '"' ? match_plain(text_, i, "\"") : 0;
    if (closing > 0)
      return take(Token::Kind::String, i + closing - at_, text_.substr(at_, i + closing - at_));
    if (text_[i] != '\\') continue;
    if (++i == text_.size() || std::string_view("\"\\n").find(text_[i]) == std::string_view::npos)
      return take(Token::Kind::Invalid, std::min(text_.find('\n', i), text_.size()) - at_,
                  R"(a string knows only the escapes \", \\ and \n)");
  }
  return take(Token::Kind::Invalid, i - at_, "this string is not closed on its line");
}

Token Lexer::sign() {
  static constexpr std::array<std::string_view, 39> signs{
      "(",  ")",  ",",  "..", ".", ":-", ":~", ":=", ":", ";;", ";", "<->", "<-",
      "<=", "<>", "<",  "->", "-", "==", "=",  "!=", "!", ">=", ">", "**",  "*",
      "+",  "/",  "\\", "{",  "}", "[",  "]",  "&",  "|", "?",  "^", "~",   "@"};
  for (const std::string_view spelling : signs)
    if (const std::size_t length = match_plain(text_, at_, spelling))
      return take(Token::Kind::Sign, length, spelling);
  const Character c = character_at(text_, at_);
  switch (c.code) {
    case U'¬': return take(Token::Kind::Identifier, c.length, "not");
    case U'⊤': return take(Token::Kind::Directive, c.length, "#true");
    case U'⊥': return take(Token::Kind::Directive, c.length, "#false");
    case U'⊆': return take(Token::Kind::Identifier, c.length, "subseteq");
    case U'⊂': return take(Token::Kind::Identifier, c.length, "subset");
    case U'∀':
    case U'∃':
    case U'$': return take(Token::Kind::Sign, c.length, text_.substr(at_, c.length));
    default: return take(Token::Kind::Invalid, std::max<std::size_t>(c.length, 1), {});
  }
}

Token Lexer::next() {
  if (!skip_blanks())
    return take(Token::Kind::Invalid, text_.size() - at_, "this block comment is not closed by *%");
  if (at_ == text_.size()) return take(Token::Kind::End, 0, {});
  const char c = text_[at_];
  if ((is_word_character(c) && c != '\'') || c == '#') return word();
  if (const std::size_t opening = match_plain(text_, at_, "\"")) return quoted(opening);
  return sign();
}

std::string unquoted(const Token& token) {
  std::string_view text = token.text.substr(character_at(token.text, 0).length);
  text.remove_suffix(text.ends_with('"') ? 1 : 3);
  std::string content;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const bool escaped = text[i] == '\\';
    if (escaped) ++i;
    content += escaped && text[i] == 'n' ? '\n' : text[i];
  }
  return content;
}

}  // namespace smcirc
