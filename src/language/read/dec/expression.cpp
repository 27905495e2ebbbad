#include "language/read/dec/expression.hpp"

#include <array>
#include <cctype>
#include <charconv>

#include "language/read/characters.hpp"

namespace smcirc::dec {
namespace {

bool in_name(char c) { return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_'; }

/// Loosest first; -1 for a word that is no binary operator.
int level_of(const Word& word) {
  if (word.is("->") || word.is("<->")) return 0;
  if (word.is("|")) return 1;
  if (word.is("&")) return 2;
  if (word.is("=") || word.is("!=")) return 3;
  if (word.is("<") || word.is("<=") || word.is(">") || word.is(">=")) return 4;
  if (word.is("+") || word.is("-")) return 5;
  return word.is("*") || word.is("/") || word.is("%") ? 6 : -1;
}

class ExpressionParser {
 public:
  ExpressionParser(const Words& words, const Location& end, Run& run)
      : words_(words), end_{Word::Kind::End, {}, end}, run_(run) {}

  Expression whole() {
    Expression e = binary(0, 0);
    if (at_ < words_.size()) expected("an operator or '.'");
    return e;
  }

 private:
  using Kind = Expression::Kind;

  [[nodiscard]] const Word& peek() const { return at_ < words_.size() ? words_[at_] : end_; }

  bool accept(std::string_view sign) {
    const bool found = peek().is(sign);
    at_ += found ? 1U : 0U;
    return found;
  }

  [[noreturn]] void expected(const std::string& what) const {
    fail(peek().where, "expected " + what + ", found " +
                           (at_ < words_.size() ? "'" + peek().text + "'" : "the end of the formula"));
  }

  void expect(std::string_view sign) {
    if (!accept(sign)) expected("'" + std::string(sign) + "'");
  }

  void check_depth(std::size_t depth) const {
    if (depth > run_.limits().nesting)
      fail_limit(peek().where, "nesting is too deep here", run_.limits().nesting, "--max-nesting");
  }

  static Expression operation(const Word& sign, Expression operand) {
    Expression e{Kind::Operation, sign.text, 0, {}, sign.where};
    e.operands.push_back(std::move(operand));
    return e;
  }

  // Every binary operator groups to the left.
  Expression binary(int level, std::size_t depth) {
    Expression left = unary(depth + 1);
    for (std::string_view last; level_of(peek()) >= level;) {
      const Word& sign = words_[at_++];
      if (sign.text != last || (last != "&" && last != "|")) {
        check_depth(++depth);
        left = operation(sign, std::move(left));
      }
      left.operands.push_back(binary(level_of(sign) + 1, depth));
      last = sign.text;
    }
    return left;
  }

  Expression unary(std::size_t depth) {
    check_depth(depth);
    const Word& word = peek();
    if (accept("!")) return operation(word, unary(depth + 1));
    if (accept("-") || accept("+")) return operation(word, binary(6, depth));
    if (accept("[")) return quantified({Kind::Forall, {}, 0, {}, word.where}, "]", depth);
    if (accept("{")) return quantified({Kind::Exists, {}, 0, {}, word.where}, "}", depth);
    if (accept("(")) {
      Expression e = binary(0, depth);
      expect(")");
      return e;
    }
    if (word.kind == Word::Kind::Number)
      return {Kind::Number, word.text, number_of(words_[at_++]), {}, word.where};
    if (word.kind != Word::Kind::Name) expected("a formula or a term");
    Expression e = name();
    if (!peek().is("(")) return e;
    if (e.kind == Kind::Variable)
      fail(word.where, "a name that begins with a small letter is a variable and takes no arguments");
    if (accept("(") && accept(")")) return e;
    do e.operands.push_back(binary(0, depth));
    while (accept(","));
    if (!accept(")")) expected("',' or ')'");
    return e;
  }

  Expression name() {
    const Word& word = words_[at_++];
    return {std::islower(static_cast<unsigned char>(word.text[0])) != 0 ? Kind::Variable : Kind::Symbol,
            word.text,
            0,
            {},
            word.where};
  }

  // The body runs as far to the right as it can.
  Expression quantified(Expression e, std::string_view closing, std::size_t depth) {
    do {
      if (peek().kind != Word::Kind::Name || std::islower(static_cast<unsigned char>(peek().text[0])) == 0)
        expected("a variable");
      e.operands.push_back(name());
    } while (accept(","));
    expect(closing);
    e.operands.push_back(binary(0, depth));
    return e;
  }

  const Words& words_;
  Word end_;
  Run& run_;
  std::size_t at_ = 0;
};

/// The sign at that place and its length in bytes; 0 when there is none.
std::pair<std::string_view, std::size_t> sign_at(std::string_view text, std::size_t at) {
  static constexpr std::array<std::string_view, 25> signs{"<->", "->", "<=", ">=", "!=", "<", ">", "=", "!",
                                                          "&",   "|",  "+",  "-",  "*",  "/", "%", "(", ")",
                                                          "[",   "]",  "{",  "}",  ",",  ".", ":"};
  for (const std::string_view sign : signs)
    if (const std::size_t length = match_plain(text, at, sign)) return {sign, length};
  const Character c = character_at(text, at);
  return {"!", c.code == U'¬' ? c.length : 0};
}

}  // namespace

Words words_of(const Location& stretch) {
  const std::string_view text = std::string_view(stretch.file->text).substr(0, stretch.end);
  Words words;
  for (std::uint32_t at = stretch.begin; at < text.size() && text[at] != ';';) {
    const auto place = [&](std::size_t length) {
      return Location{stretch.file, at, at + static_cast<std::uint32_t>(length)};
    };
    std::size_t length = blank_length(text, at);
    if (in_name(text[at])) {
      while (at + length < text.size() && in_name(text[at + length])) ++length;
      const bool number = std::isdigit(static_cast<unsigned char>(text[at])) != 0;
      words.push_back({number ? Word::Kind::Number : Word::Kind::Name, std::string(text.substr(at, length)),
                       place(length)});
    } else if (length == 0) {
      const auto [sign, bytes] = sign_at(text, at);
      if (bytes == 0)
        fail(place(0), "the character " + describe_character(text, at) + " is not part of the DEC language");
      length = bytes;
      words.push_back({Word::Kind::Sign, std::string(sign), place(length)});
    }
    at += static_cast<std::uint32_t>(length);
  }
  return words;
}

Expression parse_expression(const Words& words, const Location& end, Run& run) {
  return ExpressionParser(words, end, run).whole();
}

std::int64_t number_of(const Word& word) {
  std::int64_t value = 0;
  const char* const last = word.text.data() + word.text.size();
  const auto [end, problem] = std::from_chars(word.text.data(), last, value);
  if (problem == std::errc::result_out_of_range)
    fail(word.where, "integer overflow: this number does not fit in 64 bits");
  if (problem != std::errc() || end != last) fail(word.where, "expected a number");
  return value;
}

void collect_symbols(const Expression& e, std::set<std::string>& symbols) {
  if (e.kind == Expression::Kind::Symbol) symbols.insert(e.text);
  for (const Expression& operand : e.operands) collect_symbols(operand, symbols);
}

}  // namespace smcirc::dec
