// Inputs that are easily misread, and slips that get a warning.
#include "support/support.hpp"

namespace smcirc::test {
namespace {

std::string warnings_named(const std::string& name, const std::string& text) {
  std::string all;
  for (const Diagnostic& warning : warnings_of(input_of(text)))
    if (warning.name == name) all += to_string(warning.place) + " " + warning.message + "\n";
  return all;
}

Models gringo3_models(const std::string& text) {
  Input input = input_of(text);
  input.dialect = Dialect::Lparse;
  return models(input);
}

}  // namespace

TEST_CASE("A variable that has slipped out of its quantifier gets a warning at its place") {
  CHECK(contains(warnings_named("scope", "?[X]: p(X) & not q(X)."), "test.lp:1:20 this X"));
  for (const char* text : {"![X]: p(X) -> q(X).", "r(X) <- s(X) & ?[X]: p(X) & q(X).", "?[X]:(p(X)) & q(X).",
                           "∃X p(X) ∧ q(X).", "![Y]:(r(Y) -> ?[X]:p(X) & q(X))."})
    CHECK(!warnings_named("scope", text).empty());
  for (const char* text :
       {"?[X]:(p(X) & q(X)).", "#semantics classical. ?[X]:p(X) & #circ[![X]:q(X); q/1].",
        "?[X]:p(X) & ?[X]:q(X).", "p(X) & not ?[X]:(q(X) & r(X)) -> s(X).",
        "?[X]:p(X) & card{X : q(X)} > 1 -> r.", "p(X) & (?[X]:q(X)) -> s(X).", "![X]:(?[X]:p(X) -> q(X))."})
    CHECK(warnings_named("scope", text).empty());
}

TEST_CASE("A misspelt predicate that is fixed or varied gets a warning") {
  const auto told = [](const std::string& text) { return warnings_named("undefined-predicate", text); };
  CHECK(contains(told("#begin circ(ab/1; flies/1). bird(a). bird(X) & not ab(X) -> flys(X). flies(b). #end."),
                 "did you mean flies/1"));
  CHECK(
      contains(told("#begin circ(ab/1). penguin(a). pengiun(X) -> ab(X). #end."), "did you mean penguin/1"));
  CHECK(contains(told("#begin circ(ab/1; flies/1, fleis/1). flies(a). flies(b). fleis(X) -> ab(X). #end."),
                 "fleis/1"));
  CHECK(contains(told("#semantics classical. on_table(a). onTable(X) -> q(X)."), "did you mean on_table/1"));
  for (const char* text :
       {"ab1(a). ab2(a).", "mother(a). father(a).", "p(a). q(a).", "loaded(a). unloaded(a).", "on(a). in(a).",
        "tall(a). ball(a).", "bird(a). birds(a). #defined bird/1, birds/1."})
    CHECK(told(std::string("#semantics classical. ") + text).empty());
}

TEST_CASE("In gringo 3 a pool in a body or a condition is a conjunction") {
  CHECK(gringo3_models("p(1). q :- p(1;2).") == Models{"p(1)"});
  CHECK(gringo3_models("p(1;2). q :- p(1;2).") == Models{"p(1) p(2) q"});
  CHECK(gringo3_models("p(1). q :- not p(1;2).") == Models{"p(1)"});
  CHECK(gringo3_models("p(1,a). p(2,b). q :- p(1;2,_). #hide p/2.") == Models{"q"});
  CHECK(gringo3_models("d(1;2). e(X,Y) :- d(X;Y), X < Y. #hide d/1.") == Models{"e(1,2)"});
  CHECK(gringo3_models("d(1;2). 1 {e(X,Y) : d(X;Y) : X < Y} 1. #hide d/1.") == Models{"e(1,2)"});
  CHECK(gringo3_models("p(1). q :- 1 {p(1;2)}.") == Models{"p(1) q"});
  CHECK(models("p(1). q :- p(1;2).") == Models{"p(1) q"});
}

TEST_CASE("In gringo 3 the last '=' of an element is its weight") {
  for (const char* element :
       {"p(X) : d(X) : X != 1 = X", "p(X) = X : d(X) : X > 1", "p(X) : X > 1 : d(X) = X",
        "p(X) : d(X) : X = 2 = X", "p(X) : d(X) : f(X) = f(2) = X", "p(X) = X : d(X) : n = X",
        "p(X) : n = X : d(X) = X", "p(X) : d(X) : n+0 == X = 2", "p(X) : d(X) = X : X > 1"}) {
    INFO(element);
    CHECK(gringo3_models("#const n = 2. d(1..3). 2 #sum [" + std::string(element) + "] 2. #hide d/1.") ==
          Models{"p(2)"});
  }
}

TEST_CASE("Input that parses only as gringo 3 is read so, with a note") {
  CHECK(models("1 {a, b} 1.") == Models{"a", "b"});
  CHECK(contains(warnings_named("dialect", "c.\n1 {a, b} 1."), "test.lp:2:5"));
  CHECK(warnings_named("dialect", "1 {a; b} 1.").empty());
  CHECK(models("{q}. compute {q}.") == Models{"q"});
  Input strict = input_of("1 {a, b} 1.");
  strict.dialect = Dialect::Clingo;
  CHECK(contains(error_of(strict), "--dialect lparse"));
}

TEST_CASE("The words true and false are both atoms once the input has one as an atom") {
  CHECK(models("true | false. :- true.") == Models{"false"});
  CHECK(models("s(1..2). f :- card{X : true} = 2. #show f/0.") == Models{"f"});
  CHECK(models("s(1..2). f :- card{X : s(X), not false} = 2. #show f/0.") == Models{"f"});
  CHECK(models("s(1). g :- true. f :- card{X : s(X), true} = 1. #show f/0.") == Models{""});
}

TEST_CASE("A call takes the values of its arguments as an atom does") {
  const std::string all = "#define all(X) := ![Y]:(e(X,Y) -> p(Y)). #show ok/0. ";
  CHECK(models(all + "e(1,1). ok :- all(1..2).") == Models{"ok"});
  CHECK(models("#define c(X) := p(X) & q(X). p(1). q(1). r. ok :- c(1..2) : r. #show ok/0.") == Models{"ok"});
  CHECK(models(all + "n(0). ok :- n(N), all(6/N).") == Models{""});
  CHECK(models("#define two(u/1) := u(1..2). p(1). q(2). ok :- two({X : p(X) & q(X)}). #show ok/0.") ==
        Models{""});
  CHECK(models("#define c(X) := p(X) & q(X). #define d := c(1..2). p(1). q(2). ok :- d. #show ok/0.") ==
        Models{""});
  CHECK(models("#define c(X) := p(X) & q(X). p(1). q(2). ok <- ?[Y]:(p(Y) & c(Y..2)). #show ok/0.") ==
        Models{""});
  CHECK(models("#define some(X) := ?[Y]:e(X,Y). e(1,a). e(1,b). ok :- 1 {some(1..2)} 1. #show ok/0.") ==
        Models{"ok"});
}

TEST_CASE("A wide definition is refused before it is put in") {
  const std::string wide = "f(" + joined(Strings(2000, "X"), ",") + ")";
  CHECK(contains(error_of(input_of("#define a(X) := p(" + wide + ").\n#define b(X) := a(f(" +
                                   joined(Strings(1000, wide), ",") + ")).")),
                 "test.lp:2:17: error: with the definitions put in"));
}

TEST_CASE("An incremental program may name the predicates of later steps, and keeps its old queries false") {
  Input input =
      input_of("#include <incmode>. #program step(t). walk(t). #program check(t). :- query(t), t < 2.");
  input.intensional = "walk/1";
  CHECK(models(input) == Models{"query(2) walk(1) walk(2)"});
  input.intensional = "wlak/1";
  CHECK(contains(error_of(input), "did you mean walk/1"));
}

TEST_CASE("A completion keeps #edge") {
  const Input input = input_of("{back}. #edge (1,2). #edge (2,1) : back.");
  CHECK(models(translate(input, "completion", deadline()).text.value_or("")) == Models{""});
}

}  // namespace smcirc::test
