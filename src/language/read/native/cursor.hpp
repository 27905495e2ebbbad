// The tokens of one statement, with lookahead and located errors.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "language/logic/function_ref.hpp"
#include "language/logic/run.hpp"
#include "language/read/native/lexer.hpp"

namespace smcirc {

/// Cheap to throw, as the parser sometimes tries one reading and then another.
struct SyntaxError : std::exception {
  SyntaxError(const Location& place, std::string reason) : where(place), message(std::move(reason)) {}
  Location where;
  std::string message;
};

class Cursor {
 public:
  Cursor(const SourceFile& file, bool block_comments, Run& run)
      : file_(file), lexer_(file, block_comments), run_(run) {}

  /// Takes the tokens up to the next dot. False at the end of the file.
  bool next_statement();
  /// Takes the `[...]` that follows the dot of a weak constraint, if there is one.
  bool take_brackets_after_dot();
  /// Reads `<-` as `<` and `-`: everywhere, or only inside argument lists and sets.
  void split_arrows(bool everywhere);
  /// The same for those whose index meets the test.
  void split_arrows_where(FunctionRef<bool(std::size_t)> test);

  /// In a user guide: makes one variable of `X$i`, and plain `n` of the placeholder `n$i`.
  void join_sort_suffixes();

  [[nodiscard]] const std::vector<Token>& tokens() const { return tokens_; }
  [[nodiscard]] const Token& token(std::size_t index) const {
    return tokens_[std::min(index, tokens_.size() - 1)];
  }
  [[nodiscard]] const Token& peek(std::size_t ahead = 0) const { return token(position_ + ahead); }
  [[nodiscard]] bool at(std::string_view spelling) const { return peek().is(spelling); }
  [[nodiscard]] bool at(Token::Kind kind) const { return peek().kind == kind; }
  [[nodiscard]] std::size_t position() const { return position_; }
  void move_to(std::size_t position) { position_ = position; }
  /// The index after the bracket that closes the one at `index`.
  [[nodiscard]] std::size_t after_group(std::size_t index) const {
    return index < closers_.size() ? closers_[index] : index + 1;
  }

  Token take() { return token(position_++); }
  bool accept(std::string_view spelling);
  void expect(std::string_view spelling);
  Token expect(Token::Kind kind, const std::string& what);
  /// Fails with "expected ..., found ...".
  [[noreturn]] void expected(const std::string& what) const;
  [[noreturn]] void reject(const Token& token, const std::string& message) const;

  [[nodiscard]] Location where(const Token& token) const { return {&file_, token.begin, token.end}; }
  /// From the current token to the end of the statement.
  [[nodiscard]] Location rest() const {
    return {&file_, peek().begin, std::max(peek().begin, tokens_.back().begin)};
  }
  [[nodiscard]] const SourceFile& file() const { return file_; }
  [[nodiscard]] Run& run() const { return run_; }

  /// Counts levels of nesting for as long as it lives, so that no input can exhaust the stack.
  class Nesting : Pinned {
   public:
    explicit Nesting(Cursor& cursor) : cursor_(cursor), outer_(cursor.depth_) {}
    ~Nesting() { cursor_.depth_ = outer_; }
    void deepen();

   private:
    Cursor& cursor_;
    std::size_t outer_;
  };

 private:
  void take_until(std::string_view last);
  void match_brackets();

  const SourceFile& file_;
  Lexer lexer_;
  Run& run_;
  std::vector<Token> tokens_;  // Ends in an End token.
  std::vector<std::size_t> closers_;
  std::size_t position_ = 0;
  std::size_t depth_ = 0;
};

}  // namespace smcirc
