// Tokens of the rule and formula language. User guides and predicate lists use them too.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "language/logic/location.hpp"

namespace smcirc {

struct Token {
  enum class Kind : std::uint8_t { End, Identifier, Variable, Number, String, Directive, Sign, Invalid };

  Kind kind = Kind::End;
  /// A sign in its plain spelling; for an invalid token what is wrong with it; otherwise as written.
  std::string_view text;
  std::uint32_t begin = 0;
  std::uint32_t end = 0;

  /// Whether this is that sign, word or directive.
  [[nodiscard]] bool is(std::string_view spelling) const { return text == spelling; }
};

class Lexer {
 public:
  Lexer(const SourceFile& file, bool block_comments) : text_(file.text), block_comments_(block_comments) {}

  Token next();

 private:
  bool skip_blanks();
  bool skip_block_comment();
  Token word();
  Token quoted(std::size_t opening);
  Token sign();
  Token take(Token::Kind kind, std::size_t length, std::string_view text);

  std::string_view text_;
  bool block_comments_;
  std::size_t at_ = 0;
};

/// The content of a string token.
std::string unquoted(const Token& token);

}  // namespace smcirc
