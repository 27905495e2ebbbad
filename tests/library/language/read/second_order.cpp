// Definitions, quantifiers, operators and functions, as they are read.

#include "support/support.hpp"

namespace smcirc::test {

TEST_CASE("A set name is read as formulas where literals will not do") {
  CHECK(models("p(1). r :- {X : p(X), not not not ({Y : p(Y)} subseteq p)} subset p.") == Models{"p(1) r"});
}

TEST_CASE("A backward arrow between atoms in a set name is not taken for a comparison") {
  for (const std::string condition : {"p(X), q(X) <- p(X)", "p(X) & (a <- b)"})
    CHECK_THROWS_AS(models("p(1). c <- card{X : " + condition + "} = 1."), InputError);
  CHECK(models("#const n = 1. p(-2..0). c(N) :- N = card{X : p(X), (X)<-n, X<-1}. #show c/1.") ==
        Models{"c(1)"});
}

TEST_CASE("A call means its definition with the arguments put in") {
  const std::vector<std::pair<std::string, Models>> cases{
      {"#define big(X) := X > 1 & n(X). n(1..2). p(X) :- big(X). #show p/1.", {"p(2)"}},
      {"#define e(X) := p(X) | q(X). p(1). q(2). c(N) :- N = #count{X : e(X)}. #show c/1.", {"c(2)"}},
      {"#define some(X) := p(X,X). p(1,1). q :- not some(_). r :- some(_). #show q/0. #show r/0.", {"r"}},
      {"#define pick := {a}. pick.", {"", "a"}},
      {"#define both(X) := p(X) & q(X). both(1). #show q/1.", {"q(1)"}},
      {"#domain d(X1). d(1). #define all := ![X]:(p(X) -> q(X)). p(2). r <- all. #show r/0.", {""}},
      {"#const m = 1. p(1..3). c(N) :- N = card{X : p(X), X = X & m}. #show c/1.", {"c(1)"}},
      {"p(1..3). c(N) :- N = card{X : p(X) & X != 2}. #show c/1.", {"c(2)"}},
      {"p(1..3). q(2). c(N) :- N = card{X : p(X), not not not q(X)}. #show c/1.", {"c(2)"}},
      {"#semantics classical. #universe a. ?[u/1]:(u = p & u(a)).", {"p(a)"}},
      {"#semantics classical. #sm[(not a -> b) & (b -> c)].", {"b c"}},
      {"#semantics classical. #sm[n(1) & ![X]:(n(X) & X < 3 -> n(X+1)); n/1].", {"n(1) n(2) n(3)"}},
      {"#closed e/2. e(1,2). e(2,3). #define r(A,B) := ![v/1]:(v(A) & ![C,D]:(v(C) & e(C,D) -> v(D)) -> "
       "v(B))."
       "far(X) :- e(_,X), r(1,X). #show far/1.",
       {"far(2) far(3)"}},
      {"#include <propositional-programs>. atom(a). rule(r). #define normal := false. normal.", {}}};
  for (const auto& [text, expected] : cases) {
    INFO(text);
    CHECK(models(text) == expected);
  }
}

TEST_CASE("A function has one value, and none outside its sorts") {
  const std::string declared = "#closed s/1. s(1..2). #function f(s): s. #function c: s. ";
  const std::vector<std::pair<std::string, Models>> cases{
      {"f(1) = 2. f(2) = 1. c = f(f(1)). #show c/0. #show f/1.", {"c=1 f(1)=2 f(2)=1"}},
      {"f(X) = X :- s(X). p(c + 10). #show p/1.", {"p(11)", "p(12)"}},
      {"f(X) = X :- s(X). c = 1. p(f(3)). q :- not p(f(3)). {r(g(c))}. #show p/1. #show q/0. #show r/1.",
       {"", "r(g(1))"}},
      {"f(X) = X :- s(X). :~ . [c] #show c/0.", {"c=1"}},
      {"#begin circ(p/1; c/0, f/1). p(c) & p(f(c)) & p(2). #end. #show p/1. #show c/0.",
       {"c=2 p(2)", "c=2 p(2)"}}};
  for (const auto& [text, expected] : cases) {
    INFO(text);
    CHECK(models(declared + text) == expected);
  }
  CHECK(std::ranges::count(warnings_of(input_of(declared + "c = 1 & f(3) = 1.")), "undefined-arithmetic",
                           &Diagnostic::name) == 1);
  const Input input = input_of(declared + "f(X) = c :- s(X).");
  CHECK(explain(input, {"c=1 f(1)=1 f(2)=1", std::nullopt}, deadline()).status == ExplainStatus::IsModel);
  CHECK(explain(input, {"c=1 f(1)=2 f(2)=1", std::nullopt}, deadline()).status ==
        ExplainStatus::ViolatesStatement);
}

TEST_CASE("Malformed second-order input gets a located error") {
  std::string doubling = "#define f0 := p.";
  for (int i = 1; i < 40; ++i) {
    const std::string call = "f" + std::to_string(i - 1);
    doubling.append("#define f")
        .append(std::to_string(i))
        .append(" := ")
        .append(call)
        .append(" & not ")
        .append(call)
        .append(".");
  }
  const std::vector<std::pair<std::string, std::string>> cases{
      {"#define f := f.", "calls itself"},
      {"f. #define f := p.", "stands before its uses"},
      {"#define f := p. #define f := q.", "defined already"},
      {"#define f(X, X) := p.", "twice"},
      {"#define f(X) := p(Y).", "Y is free"},
      {"#define f(X) := p(X). f(a, b).", "defined with 1 argument"},
      {"#define f(u/1) := u(a, b).", "arity 1"},
      {"#define f(u/1) := u(a). e(a,b). f(e).", "only e/2"},
      {"#define f(u/1) := u(a). f(3).", "takes a predicate"},
      {"#define f(X) := p(X). f({X : p(X)}).", "takes a term"},
      {"g({X : p(X)}).", "only a definition"},
      {"?[u]:u.", "arity or sorts"},
      {"?[u/0]:~u.", "no strong negation"},
      {"#semantics classical. #circ[p; p/0; p/0].", "listed twice"},
      {"#semantics classical. #sm[p; p/0; q/0].", "only #circ"},
      {"#semantics classical. #sm[?[u/0]:(u -> p); p/0].", "classical"},
      {"#circ[p; p/0].", "#semantics classical."},
      {"#closed c/0. c <- ?[u/0]:u.", "first-order rules"},
      {"#function c: s. s(1). #semantics classical. #circ[p(c); c/0].", "never minimized"},
      {"#function c: s. s(1). #intensional c/0.", "never minimized"},
      {"#function c: s. s(1). c.", "also used as a predicate"},
      {"#function c: s. s(1). #universe c.", "not itself in the universe"},
      {doubling, "too large"}};
  for (const auto& [text, message] : cases) {
    INFO(text);
    Input input = input_of(text);
    input.limits.ground_size = 100'000;
    CHECK(contains(error_of(input), message));
    CHECK(contains(error_of(input), "test.lp:1:"));
  }
}

TEST_CASE("Second-order theories are compared over bounded universes") {
  const auto compared = [](const std::string& left, const std::string& right, EquivalenceMode mode) {
    return check_equivalence(input_of(left, Semantics::Classical), input_of(right, Semantics::Classical),
                             {mode, std::nullopt, 2, 1}, deadline());
  };
  for (const EquivalenceMode mode :
       {EquivalenceMode::Strong, EquivalenceMode::Ordinary, EquivalenceMode::Uniform}) {
    const EquivalenceResult same = compared("#circ[p(a); p/1].", "![X]:(p(X) <-> X = a).", mode);
    CHECK((same.status == EquivalenceStatus::Equivalent && !same.all_universes));
    CHECK(compared("#circ[p(a); p/1].", "p(a).", mode).status == EquivalenceStatus::NotEquivalent);
  }
}

TEST_CASE("A goal whose sort closes a predicate of the theory says so") {
  const auto warnings = [](const std::string& theory) {
    std::string all;
    Control control;
    control.on_warning = [&](const Diagnostic& warning) { all += warning.message; };
    query(input_of(theory), "?[t(p)]:true -> not p(b)", {}, control);
    return all;
  };
  CHECK(contains(warnings("#semantics classical. p(a). q :- p(b)."), "'#closed p/1.'"));
  CHECK(warnings("#semantics classical. #closed p/1. p(a). q :- p(b).").empty());
  CHECK(warnings("p(a). q :- p(b).").empty());
}

}  // namespace smcirc::test
