#include "language/read/native/cursor.hpp"

#include <algorithm>

#include "language/read/characters.hpp"

namespace smcirc {
namespace {

bool ends_in_quantifier(const std::vector<Token>& tokens) {
  if (tokens.empty() || !tokens.back().is("]")) return false;
  std::size_t i = tokens.size() - 1;
  while (i > 0 && !tokens[i - 1].is("[") && !tokens[i - 1].is("]")) --i;
  return i > 1 && tokens[i - 1].is("[") && (tokens[i - 2].is("!") || tokens[i - 2].is("?"));
}

}  // namespace

void Cursor::take_until(std::string_view last) {
  for (;;) {
    run_.poll();
    const Token token = lexer_.next();
    if (token.kind == Token::Kind::End) break;
    if ((token.is(":-") || token.is(":~")) && ends_in_quantifier(tokens_)) {  // `![X]:-p(X)` is no rule.
      tokens_.push_back({token.kind, ":", token.begin, token.begin + 1});
      tokens_.push_back({token.kind, token.text.substr(1), token.begin + 1, token.end});
      continue;
    }
    tokens_.push_back(token);
    if (token.is(last) || token.is("#begin_asp")) break;
  }
  const std::uint32_t end = tokens_.empty() ? 0 : tokens_.back().end;
  tokens_.push_back({Token::Kind::End, {}, end, end});
  match_brackets();
}

bool Cursor::next_statement() {
  tokens_.clear();
  position_ = 0;
  take_until(".");
  return tokens_.size() > 1;
}

bool Cursor::take_brackets_after_dot() {
  if (!Lexer(lexer_).next().is("[")) return false;
  tokens_.pop_back();
  take_until("]");
  return true;
}

void Cursor::match_brackets() {
  closers_.assign(tokens_.size(), tokens_.size() - 1);
  std::size_t open = SIZE_MAX;  // The open brackets form a list through `closers_`.
  for (std::size_t i = 0; i < tokens_.size(); ++i) {
    const Token& token = tokens_[i];
    if (token.is("(") || token.is("{") || token.is("[")) {
      closers_[i] = std::exchange(open, i);
    } else if (open != SIZE_MAX && (token.is(")") || token.is("}") || token.is("]"))) {
      open = std::exchange(closers_[open], i + 1);
    }
  }
  while (open != SIZE_MAX) open = std::exchange(closers_[open], tokens_.size() - 1);
}

void Cursor::split_arrows(bool everywhere) {
  std::size_t inside_until = everywhere ? tokens_.size() : 0;
  std::size_t next = 0;
  split_arrows_where([&](std::size_t arrow) {
    for (; next < arrow; ++next) {
      const bool arguments = tokens_[next].is("(") && next > 0 &&
                             tokens_[next - 1].kind == Token::Kind::Identifier &&
                             !tokens_[next - 1].is("not");
      if (arguments || tokens_[next].is("{")) inside_until = std::max(inside_until, closers_[next]);
    }
    return arrow < inside_until;
  });
}

void Cursor::split_arrows_where(FunctionRef<bool(std::size_t)> test) {
  if (std::ranges::none_of(tokens_, [](const Token& token) { return token.is("<-"); })) return;
  std::vector<Token> split;
  for (std::size_t i = 0; i < tokens_.size(); ++i) {
    const Token& token = tokens_[i];
    if (token.is("<-") && file_.text[token.begin] == '<' && test(i)) {
      split.push_back({token.kind, "<", token.begin, token.begin + 1});
      split.push_back({token.kind, "-", token.begin + 1, token.end});
    } else {
      split.push_back(token);
    }
  }
  tokens_ = std::move(split);
  match_brackets();
}

void Cursor::join_sort_suffixes() {
  std::vector<Token> joined;
  for (const Token& token : tokens_) {
    Token* const last = !joined.empty() && joined.back().end == token.begin ? &joined.back() : nullptr;
    const bool named =
        last != nullptr && (last->kind == Token::Kind::Variable || last->kind == Token::Kind::Identifier);
    if (!named ||
        (!token.is("$") && !(token.kind == Token::Kind::Identifier && file_.text[last->end - 1] == '$'))) {
      joined.push_back(token);
      continue;
    }
    const auto begins = [&](std::string_view sort) { return sort.starts_with(token.text); };
    if (!token.is("$") && !begins("integer") && !begins("symbol") && !begins("general"))
      reject(token, "the sorts are $integer, $symbol and $general");
    last->end = token.end;
    // `X$`, `X$i` and `X$integer` are one variable, so a suffix counts by its first letter, and `i` as none.
    const std::size_t kept = token.is("$") || token.text[0] != 'i' ? 1 : 0;
    if (last->kind == Token::Kind::Variable) last->text = {last->text.data(), last->text.size() + kept};
    if (last->kind == Token::Kind::Variable && last->text.ends_with("$g")) last->text.remove_suffix(2);
  }
  tokens_ = std::move(joined);
  match_brackets();
}

bool Cursor::accept(std::string_view spelling) {
  if (!at(spelling)) return false;
  ++position_;
  return true;
}

void Cursor::expect(std::string_view spelling) {
  if (!accept(spelling)) expected("'" + std::string(spelling) + "'");
}

Token Cursor::expect(Token::Kind kind, const std::string& what) {
  if (!at(kind)) expected(what);
  return take();
}

void Cursor::expected(const std::string& what) const {
  const Token& found = peek();
  if (found.kind == Token::Kind::Invalid) {
    if (!found.text.empty()) reject(found, std::string(found.text));
    const bool quote = match_plain(file_.text, found.begin, "'") > 0;
    reject(found, "the character " + describe_character(file_.text, found.begin) +
                      " is not part of the language" + (quote ? "; strings take double quotes" : ""));
  }
  const std::string seen =
      found.kind == Token::Kind::End ? "the end of the input" : "'" + place_of(where(found)).text + "'";
  const Token& before = token(position_ == 0 ? 0 : position_ - 1);
  const bool quantifies = found.kind == Token::Kind::Variable && (before.is("forall") || before.is("exists"));
  const std::string hint = std::string("; '") + std::string(before.text) + " " + std::string(found.text) +
                           " F' is written " + (before.is("forall") ? "![" : "?[") + std::string(found.text) +
                           "]:(F)";
  reject(found, "expected " + what + ", found " + seen + (quantifies ? hint : ""));
}

void Cursor::reject(const Token& token, const std::string& message) const {
  throw SyntaxError(where(token), message);
}

void Cursor::Nesting::deepen() {
  const std::size_t limit = cursor_.run_.limits().nesting;
  if (++cursor_.depth_ > limit)
    fail_limit(cursor_.where(cursor_.peek()), "nesting is too deep here", limit, "--max-nesting");
}

}  // namespace smcirc
