// The input language, construct by construct.
#include <array>

#include "support/support.hpp"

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

TEST_CASE("A lone true or false is an atom where the input uses it as one") {
  check_models({{"true. ok :- true.", {"ok true"}},
                {"false. {a}. :- a, false.", {"false"}},
                {"a | false. b :- false.", {"a", "b false"}},
                {"true. #show true/0.", {"true"}},
                {"true. a -> false. {a}. b :- true.", {"b true"}},
                {"false. a.", {}},
                {"true. a.", {"a"}}});
}

TEST_CASE("Constants may be named like the words of the set notations") {
  check_models({{"min {a; b} max. #const min = 1. #const max = 1.", {"a", "b"}},
                {"#const sum = 2. {a; b}. :- sum {a; b}.", {"", "a", "b"}},
                {"#const max = 1. max {a; b} <= 1.", {"a", "b"}},
                {"#const subset = 0. {a} subset.", {""}},
                {"#const max = 1. p(1..2). a :- max {X : p(X)} > max. #show a/0.", {"a"}}});
  Input input = input_of("min {a; b} = 1.");
  input.constants = {"min=1"};
  CHECK(models(input) == Models{"a", "b"});
}

TEST_CASE("Elements and conditional literals are read as clingo reads them") {
  check_models({{"a :- 2 {3 > 0; 3 > 0}.", {"a"}},
                {"a :- 2 {not p(1,_); not p(2,_)}.", {"a"}},
                {"t(1..2). d(1,a). d(2,b). ok :- d(T,P) : t(T). #show ok/0.", {"ok"}},
                {"q(1,1). a :- not q(1..2,_). b :- not q(1/0,_). c :- not q((1;2),_).", {"a c q(1,1)"}},
                {"#count {X+1 : t(X) : X = (a;1)}.", {"", "t(1)"}},
                {"#sum {X : t(X) : X = (a;1)} 5.", {"", "t(1)"}},
                {"s(6/0; 1) : #true ; i.", {"i", "s(1)"}},
                {"{a; b} |-1|.", {"", "a", "b"}},
                {"i(T) : T = -5, T<-1 ; t.", {"i(-5)", "t"}},
                {"a. b. #showa/0.", {"a"}}});
}

TEST_CASE("clingo's directives") {
  check_models(
      {{"#external a. #external b. [true] #external c. [free]", {"b", "b c"}},
       {"#external a. [true] a :- b. {b}.", {"", "a b"}},
       {"{a; b}. #edge (1,2) : a. #edge (2,1) : b.", {"", "a", "b"}},
       {"#semantics circ. a | b. #edge (1,1) : a.", {"b"}},
       {"a. #program p(t). b(t). #program base. c.", {"a c"}},
       {"#include <incmode>. late :- a(_). #program step(t). a(t). #program check(t). :- query(t), t < 2.",
        {"a(1) a(2) query(2)"}},
       {"#intensional p/1. #universe a. p(X) :- q(X).", {"", "p(a) q(a)"}}});
  for (const Engine engine : {Engine::Cegar, Engine::Reference})
    CHECK(projected_models(input_of("{a; b; c}. #project a/0. #project b : c."), engine).size() == 4);
}

TEST_CASE("A role that the user lists stops the spread of closedness") {
  const std::string birds =
      "bird(t). bird(o). penguin(o). bird(X) & not ab(X) -> flies(X). penguin(X) -> not flies(X). flies(X) "
      "-> bird(X). #show flies/1.";
  for (const std::string declaration :
       {"#closed bird/1, penguin/1.", "#domain bird(Y). #closed penguin/1."}) {
    Input input = input_of(declaration + birds);
    input.minimize = "ab/1";
    input.vary = "flies/1";
    CHECK(models(input) == Models{"flies(t)"});
  }
  check_models({{"#closed b/1. b(1). #intensional f/1. {f(1..2)}. b(X) :- f(X).", {"b(1)", "b(1) f(1)"}}});
}

TEST_CASE("The constants of a goal are in the universe") {
  for (const Engine engine : {Engine::Cegar, Engine::Reference}) {
    CHECK(query(input_of("![X]:p(X). q(a).", Semantics::Classical), "p(b)", {.engine = engine}, deadline())
              .status == QueryStatus::Entailed);
    CHECK(query(input_of("#universe t. flies(X) :- not ab(X)."), "not flies(joe)", {.engine = engine},
                deadline())
              .status == QueryStatus::NotEntailed);
  }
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
      {"#program step(T).", "the name of a parameter"},
      {"#edge (a) : p.", "two ends"},
      {"#heuristic a.", "a value and a modifier"},
      {"#include <incmode>. #const istop = 3.", "istop is"},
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
      {"#semantics flp. {a}.", "flp-choice", "choose"},
      {"#semantics circ. ?[X]:p(X).", "empty-universe", "#universe"},
      {"p :- loc(X) = table, q(X). q(a).", "unique-names", "always false"},
      {"a != b.", "unique-names", "always true"},
      {"#closed b/1. #begin circ(a/0; f/1). f(X) -> b(X). a. #end.", "ignored", "constraint"},
      {"#closed b/0. b. #begin circ(a/0; b/0). b -> a. #end.", "ignored", "cannot vary"},
      {"a. #program step(t). b(t).", "ignored", "incmode"},
      {"{a}. #heuristic a. [1,true]", "ignored", "#heuristic"}};
  for (const auto& entry : cases) {
    INFO(entry[0]);
    CHECK(std::ranges::any_of(warnings_of(input_of(entry[0])), [&](const Diagnostic& warning) {
      return warning.name == entry[1] && warning.place.line == 1 && contains(warning.message, entry[2]);
    }));
  }
  CHECK(warnings_of(input_of("q(a). p(X) :- q(X).")).empty());
  CHECK(warnings_of(input_of("#const mode = a. p :- mode = b.")).empty());
}

TEST_CASE("Nothing supports itself through a conditional literal, although clingo 5.4.1 lets it") {
  CHECK(models("d(1..2). d(a). c(1). p(1). q(W) : W = 1..2 ; p(X) :- d(X); q(2) : not c(X). #show q/1.") ==
        Models{""});
  CHECK(models("#sum {1,1 : p(2); 4,2 : s : not p(1)} < 1 :- p(Y) : p(Y), Y != X; X = 1..2. {p(1..2)}.") ==
        Models{"", "p(1)"});
}

}  // namespace smcirc::test
