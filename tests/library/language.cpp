// The input language, construct by construct.
#include <array>

#include "support.hpp"

namespace smcirc::test {
namespace {

using Cases = std::vector<std::pair<std::string, Models>>;

void check_models(const Cases& cases, const std::string& file = "test.lp") {
  for (const auto& [text, expected] : cases) {
    INFO(text);
    CHECK(to_text(models(input_of(text, file))) == to_text(expected));
  }
}

}  // namespace

TEST_CASE("Connectives group as the table says") {
  check_models({{"a | b & c.", {"a", "b c"}},
                {"a -> b -> c. b.", {"b"}},
                {"a <- b. b.", {"a b"}},
                {"a <-> b. a.", {"a b"}},
                {"not not p -> p.", {"", "p"}},
                {"p(a) ∧ ∀X (p(X) ∧ ¬q(X) → r(X)).", {"p(a) r(a)"}},
                {"#universe a, b. ?[X]:p(X).", {"p(a)", "p(b)"}},
                {"true -> p. false -> q.", {"p"}}});
}

TEST_CASE("Minus is default negation only beside a rightward arrow") {
  check_models({{"-p -> q.", {"q"}}, {"q <- -p.", {""}}, {"~p. p.", {}}, {"-p. q :- -p.", {"-p q"}}});
  Input input = input_of("-p -> q.");
  input.minus = Minus::Strong;
  CHECK(models(input) == Models{""});
}

TEST_CASE("Terms are clingo's") {
  check_models({{"p(1..2; 5).", {"p(1) p(2) p(5)"}},
                {"#const n = 3. p(n*2, n/2, n\\2, |-n|, 2**n).", {"p(6,1,1,3,8)"}},
                {"p((a,\"b\")). q(X) :- p((X,_)). #show q/1.", {"q(a)"}},
                {"p(1/0). q.", {"q"}},
                {"p(4000000000*2).", {"p(8000000000)"}},
                {"n(0). n(s(X)) :- n(X), X != s(0).", {"n(0) n(s(0))"}}});
}

TEST_CASE("Sets, aggregates and costs") {
  check_models({{"p(1..3). a :- 3 {X : p(X)}. b :- {X : p(X)} 2. #show a/0. #show b/0.", {"a"}},
                {"p(1..3). n(N) :- card {X : p(X)} = N. #show n/1.", {"n(3)"}},
                {"a :- min {X : p(X)} > 0.", {""}},
                {"a :- #min {X : p(X)} > 0.", {"a"}},
                {"#odd {a; b}.", {"a", "b"}},
                {"#sum {1,1 : q(X); 3,2 : p(X) : q(2)} > 3 :- X = 1..2.", {"p(1) p(2) q(1) q(2)"}},
                {"q(1). p subseteq {X : q(X)}. #show p/1.", {"", "p(1)"}},
                {"1 {a; b} 1. #minimize {2 : a; 1 : b}.", {"b"}},
                {"1 {a; b} 1. :~ a. [1@2] :~ b. [9@1]", {"b"}},
                {"p(1..2). #show. #show X*2 : p(X).", {"2 4"}}});
}

TEST_CASE("Declarations set ranges") {
  check_models({{"d(1..2). #domain d(X). p(X). #show p/1.", {"p(1) p(2)"}},
                {"d(1). e(2). #predicate p(d). #extensional p/1. #show p/1.", {"", "p(1)"}},
                {"#semantics circ. #closed e/1. e(1). not p -> q. #show p/0. #show q/0.", {"p", "q"}},
                {"#begin circ(a/0 > b/0). a | b. #end.", {"b"}},
                {"#begin sm(p/0). q -> p. #end. q | r. not (q & r).", {"p q", "r"}}});
}

TEST_CASE("The minimum of an empty set brings no term into play") {
  CHECK(models("#semantics alog. #universe 1. p(X) :- min {Y : r(Y)} = X. r(1) ; s. {Y : p(Y)} subseteq q. "
               "#show q/1. :- s, q(1).") == Models{"", "q(1)"});
}

TEST_CASE("A counterexample may drop an atom that every candidate has") {
  CHECK(models("#universe 1, 2. p(1). #begin circ(p/1; q/1). q(2). not p(X) -> not q(X). #end.").empty());
  CHECK(models("p(1) & p(2). #begin circ(p/1; q/1). p(1) | q(1). p(2) | q(2). q(1) -> p(2). #end.").empty());
}

TEST_CASE("F2LP files are read in the lparse dialect") {
  check_models({{"(a | b) & c.", {"a c", "b c"}},
                {"a | b & c.", {"a c", "b c"}},
                {"p(1;2,a).", {"p(1,a) p(2,a)"}},
                {"1 {a, b} 1.", {"a", "b"}},
                {"{a, b}. :- not 3 [a=2, b=1] 3.", {"a b"}},
                {"d(1..2). 2 {p(X) : d(X)}. #hide. #show p/1.", {"p(1) p(2)"}},
                {"1 {a, b} 1. #minimize [a=2, b=1].", {"b"}},
                {"p(7 #mod 4).", {"p(3)"}}},
               "test.f2lp");
}

TEST_CASE("Bad input gets a located reason") {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"p.\nq(a.", "test.lp:2:4: error: expected ',' or ')'"},
      {"p(9223372036854775807+1).", "overflow"},
      {"#script (python)\n#end.", "test.lp:1:1"},
      {"#program step(t).", "#program"},
      {"a :- &sum{x} > 1.", "theory atoms"},
      {"a :- ![X]:p(X).", "write the rule as a formula"},
      {"#include \"missing.lp\".", "missing.lp"},
      {"#begin circ(p/0). p.", "#end"},
      {"p(\"open.", "test.lp:1:3"},
      {"#semantics sci. a :- not b. b :- not a.", "stratified"},
      {"#semantics syrjanen. a ; b.", "regular"}};
  for (const auto& [text, message] : cases) {
    const std::string error = error_of(input_of(text));
    INFO(text << "\n" << error);
    CHECK(contains(error, message));
  }
}

TEST_CASE("Several syntax errors are reported at once") {
  const std::string error = error_of(input_of("p(.\nq.\nr :- s t.\n"));
  CHECK(contains(error, "test.lp:1:3"));
  CHECK(contains(error, "test.lp:3:8"));
}

TEST_CASE("Warnings have names and say why") {
  const std::vector<std::array<std::string, 3>> cases{
      {"q(a). p(X) :- not q(X).", "unsafe", "X"},
      {"colour(a). p(X) :- color(X).", "undefined-predicate", "colour"},
      {"p(a). q(X+1) :- p(X).", "undefined-arithmetic", "+"},
      {"p(a). p(a,b).", "arity", "p/2"},
      {"#semantics flp. {a}.", "flp-choice", "choose"}};
  for (const auto& entry : cases) {
    INFO(entry[0]);
    CHECK(std::ranges::any_of(warnings_of(input_of(entry[0])), [&](const Diagnostic& warning) {
      return warning.name == entry[1] && warning.place.line == 1 && contains(warning.message, entry[2]);
    }));
  }
  CHECK(warnings_of(input_of("q(a). p(X) :- q(X).")).empty());
}

}  // namespace smcirc::test
