// The side conditions of symmetry breaking and of quantifier elimination, by the names that they have in
// engine/search/symmetry.cpp and engine/search/elimination.cpp. Each case gets a wrong answer without its
// condition.

#include <tuple>

#include "engine/ground/ground.hpp"
#include "engine/search/shortcuts.hpp"
#include "language/logic/restriction.hpp"
#include "support/support.hpp"
#include "tasks/input/load.hpp"

namespace smcirc::test {
namespace {

/// Symmetry is broken only in a second-order query, so the goal gets a false disjunct with a quantifier.
QueryStatus answer_with_symmetry(const std::string& theory, const std::string& goal,
                                 const SolveOptions& options = {}) {
  return query(input_of("#semantics classical. " + theory), "(" + goal + ") | ?[z/0]:(z & not z)", options,
               deadline())
      .status;
}

/// p is {1} or {2}, and these statements do not tell the two apart.
std::string one_of_two() {
  return "#closed s/1, m/1. s(1..2). m(1). #predicate p(s). ?[X]:p(X). ![X,Y]:(p(X) & p(Y) -> X = Y). ";
}

}  // namespace

TEST_CASE("Values that a formula tells apart are not swapped") {
  // Each goal holds of one value of p and not of the other.
  const std::vector<std::tuple<std::string, std::string, std::string>> cases{
      {"whole kind: variable; same status", "", "?[X]:(p(X) & m(X))"},
      {"whole kind: equation", "", "?[X,Y]:(p(X) & m(Y) & X = Y)"},
      {"whole kind: set relation", "", "{X : p(X)} = {X : m(X)}"},
      {"whole kind: elements of a set", "", "#count{X : p(X); Y : m(Y)} = 1"},
      {"whole kind: range of a binding", "", "?[u(m)]:?[X]:(u(X) & p(X))"},
      {"whole kind: value of a binding", "#define f(u/1) := #circ[?[X]:(u(X) & m(X)); u/1].",
       "f({X : p(X)})"},
      {"unordered: comparison", "", "?[X,Y]:(p(X) & s(Y) & X < Y)"},
      {"unordered: result", "", "?[X]:(m(X) & p(X+1))"},
      {"unordered: operand", "", "?[X]:(p(X) & m(X-1))"},
      {"unordered: weight", "", "#sum{X : p(X)} = 1"},
      {"unordered: weight in a pair", "", "sum{X : p(X)} = card{X : s(X)}"},
      {"unordered: bound", "", "?[X]:(p(X) & #count{Y : m(Y)} >= X)"},
      {"unnamed: goal", "", "p(1)"},
      {"unnamed: statement", "r <-> p(1).", "r"},
      {"first change", "#predicate q(s).", "![X]:(s(X) -> (p(X) <-> not q(X)))"}};
  for (const auto& [condition, more, goal] : cases) {
    INFO(condition);
    CHECK(answer_with_symmetry(one_of_two() + more, goal) == QueryStatus::NotEntailed);
    CHECK(answer_with_symmetry(one_of_two() + more, "not (" + goal + ")") == QueryStatus::NotEntailed);
  }
}

TEST_CASE("Symmetry is not broken where there are costs") {
  for (const char* costs : {"#minimize{X : p(X)}.", "#maximize{X : p(X)}."}) {
    INFO("no costs");
    CHECK(answer_with_symmetry(one_of_two() + costs, "false") == QueryStatus::NotEntailed);
  }
}

// An input puts a value outside the universe only by computing it, so this takes one out of a ground theory.
TEST_CASE("A value in the universe is not swapped with one outside it") {
  INFO("same universe");
  Run run(deadline(), {});
  const smcirc::Theory theory =
      load_theory(input_of("#semantics classical. #universe 1, 2. ?[X]:not p(X)."), run);
  GroundTheory made = ground(theory, {}, run);
  CHECK(symmetry_breaking(theory, made, run).size() == 1);
  made.tables.at(universe_predicate()).settle(0, false);
  CHECK(symmetry_breaking(theory, made, run).empty());
}

TEST_CASE("A quantifier is removed only by an equivalence") {
  const std::string many = "u; v; u1; u2; u3; u4; u5; u6; u7";
  // Each matrix, and what it says once its atoms other than p, q and r are quantified away.
  const std::vector<std::tuple<std::string, std::string, std::string>> cases{
      {"bound only: unit", "p & (u | q)", "p"},
      {"bound only: definition", "(p <-> q & r) & (u | r)", "p <-> q & r"},
      {"bound only: monotone", "(u | p) & (not u | q)", "p | q"},
      {"two parts", "(not u | p | v) & (u | not p) & (u | r)", "true"},
      {"both halves", "(u -> p) & (not u | q | r) & (u | p | q)", "p | q"},
      {"closed body", "(u <-> v & q) & (v <-> p) & (u | r)", "p & q | r"},
      {"first definition", "(u <-> p) & (u <-> q)", "p <-> q"},
      {"one sign; disjoint", "(u | p) & (not u | q)", "p | q"},
      {"one sign: negation", "not (u & q) & (u | r)", "not q | r"},
      {"one sign: antecedent", "(u & q -> p) & (u | r)", "(q -> p) | r"},
      {"one sign: parity", "#odd{u; p} & (u | r)", "not p | r"},
      {"one sign: application", "?[w/0]:(w & not u) & (u | r)", "r"},
      {"stays bound", "#odd{" + many + "; p} & #odd{" + many + "; q}", "p <-> q"}};
  for (const auto& [condition, matrix, meaning] : cases) {
    INFO(condition);
    std::string text = "#semantics classical. #defined p/0, q/0, r/0. not ";
    const Models expected = models(std::string(text).append("(").append(meaning).append(")."));
    text.append("?[u/0, v/0, u1/0, u2/0, u3/0, u4/0, u5/0, u6/0, u7/0]:(").append(matrix).append(").");
    CHECK(models(text) == expected);
  }
}

}  // namespace smcirc::test
