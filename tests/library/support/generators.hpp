// Random theories, as text. They share nothing with the families that `verify` searches.
#pragma once

#include <cstdint>
#include <random>

#include "support/support.hpp"

namespace smcirc::test {

/// `head :- body.`, or a whole formula or directive in `head`. A head may end in the guard `:- d(X)`.
struct Statement {
  std::string head;
  Strings body;
  bool needed = false;  ///< A declaration, which shrinking keeps.
};
using Theory = std::vector<Statement>;

std::string to_text(const Theory& theory);

class Generator {
 public:
  explicit Generator(std::uint32_t seed) : bits_(seed) {}

  int below(int bound) { return static_cast<int>(bits_() % static_cast<std::uint32_t>(bound)); }
  std::string pick(const Strings& options) {
    return options[static_cast<std::size_t>(below(static_cast<int>(options.size())))];
  }
  /// Replaces each `$` and the letter after it by something random; see `expansion`.
  std::string fill(const std::string& pattern);

  // Over p/1, q/1, r/0, s/0 and the universe {1, 2}.
  Theory sentences();
  Theory blocks();
  Theory clingo_program();
  Theory raspl_program();
  Theory regular_program();
  Theory set_program();
  Theory sci_program();
  /// Over p/1, r/0 and s/0. The first and the last statement are often equivalent.
  Theory close_pair(Semantics semantics);
  /// Ground, with enough atoms and counting that Z3 has to search. clingo reads it too.
  Theory search_problem(int atoms);
  /// Sums with weights too varied for a decision diagram. clingo reads it too.
  Theory knapsack();
  /// Clauses over minimized m(I), n(I), varied z(I) and fixed f(I).
  Theory clauses(int atoms);

 private:
  std::string expansion(char letter);
  std::string formula(int depth);
  Theory rules(const Strings& heads, const Strings& literals, bool guarded);

  std::mt19937 bits_;
  Strings terms_{"1", "2", "X"};
  Strings unary_{"p", "q"};
  int atoms_ = 0;
};

}  // namespace smcirc::test
