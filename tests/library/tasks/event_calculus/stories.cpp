// The bundled event calculus theories, and DEC files.
#include "support/property.hpp"

namespace smcirc::test {
namespace {

/// Effect axioms, then a narrative, then observations; `needed` marks the borders.
Theory description(Generator& g, bool causal) {
  const auto some = [&](Theory& theory, int most, const Strings& patterns) {
    for (int n = g.below(most + 1); n > 0; --n) {
      std::string text = g.pick(patterns);
      for (char& c : text) c = c == 'F' ? "fg"[g.below(2)] : c == 'E' ? "de"[g.below(2)] : c;
      theory.push_back({g.fill(text)});
    }
  };
  Theory theory{
      {g.pick({"time(0..3).", "time(0; 1; 2; 9).", "time(-4; 0; 1; 2; 4)."}) +
           " fluent(f; g). event(d; e). #domain time(T). #show holdsAt/2. #show releasedAt/2. #show "
           "happens/2",
       {},
       true},
      {"#begin circ(initiates/3, terminates/3, releases/3, trajectory/4, antiTrajectory/4)", {}, true}};
  some(theory, 5,
       {"initiates(E,F,T)", "terminates(E,F,T)", "$nholdsAt(F,T) -> initiates(E,F,T)",
        "$nholdsAt(F,T) -> terminates(E,F,T)", "releases(E,F,T)", "trajectory(F,T,F,1+$b)",
        "antiTrajectory(F,T,F,1+$b)"});
  theory.push_back({"#end.\n#begin circ(happens/2)", {}, true});
  some(theory, 3,
       {"happens(E,$b)", "happens(E,$b)",
        causal ? "step(T) & stopped(F,T) & initiated(F,T) -> happens(E,T)"
               : "step(T) & $nholdsAt(F,T) -> happens(E,T)"});
  theory.push_back({"#end", {}, true});
  some(theory, 2, {"not not $nholdsAt(F,$b)", "not releasedAt(F,0)"});
  return theory;
}

std::string without_blocks(const std::string& text) {
  std::string rest;
  for (std::size_t start = 0, end = 0; (end = text.find('\n', start)) != std::string::npos; start = end + 1)
    if (text.compare(start, 6, "#begin") != 0 && text.compare(start, 4, "#end") != 0)
      rest += text.substr(start, end + 1 - start);
  return rest;
}

Input dec_input(const std::string& text) {
  return input_of("load foundations/Root.e\nload foundations/EC.e\n" + text, "test.e");
}

}  // namespace

TEST_CASE("Forms (2) and (3) agree for each bundled calculus", "[property]") {
  for (const std::string name : {"dec", "ec", "dec-causal"}) {
    INFO(name);
    for_all(
        150, {"models"}, [&](Generator& g) { return description(g, name == "dec-causal"); },
        [&](const Theory& theory, std::uint32_t) {
          const std::string text = "#include <" + name + ">.\n" + to_text(theory);
          return same_models(models(without_blocks(text)), models(input_of(text), Engine::Plain), "form (3)");
        });
  }
}

TEST_CASE("The discrete and the continuous-style axioms agree", "[property]") {
  for_all(
      200, {"models"}, [](Generator& g) { return description(g, false); },
      [](const Theory& theory, std::uint32_t) {
        return same_models(models("#include <ec>.\n" + to_text(theory)),
                           models("#include <dec>.\n" + to_text(theory)), "ec");
      });
}

TEST_CASE("A disjunctive narrative is circumscribed, where completion would fail") {
  Input input = dec_input(
      "event A()\nevent B()\nHappens(A(),0) | Happens(B(),0).\ncompletion Happens\nrange time 0 1\n");
  CHECK(models(input) == Models{"Happens(A,0)", "Happens(B,0)"});
}

TEST_CASE("A DEC file's horizon is its last timepoint") {
  const Input input = dec_input(
      "fluent F()\nfluent G()\nevent E()\n[time] Initiates(E(),F(),time).\n[time] HoldsAt(F(),time) -> "
      "Initiates(E(),G(),time).\n"
      "!HoldsAt(F(),0).\n!HoldsAt(G(),0).\nHoldsAt(G(),9).\nrange time 0 9\n");
  CHECK(solve(input, {.horizon = Horizon{"time", 0, 9}}, {}).horizon == 2);
}

TEST_CASE("Mistakes in DEC files are located") {
  CHECK(contains(error_of(dec_input("HoldsAt(Missing(),0).\nrange time 0 1\n")), "test.e:3:9"));
  CHECK(contains(error_of(dec_input("sort a\nsort b\nb B\nfluent F(a)\nHoldsAt(F(B),0).\nrange time 0 1\n")),
                 "test.e:7:11"));
  CHECK(contains(error_of(dec_input("load missing.e\n")), "test.e:3:"));
}

TEST_CASE("A timeline shows the start and then the changes") {
  const Timeline timeline{{{0, {"a"}, {}, {"e"}}, {1, {"<b>"}, {}, {}}}, {}};
  CHECK(to_text(timeline) == "0    a\n   happens e\n1  - a\n   + <b>\n");
  CHECK(contains(to_svg(timeline), "&lt;b&gt;"));
}

TEST_CASE("DEC files as people write them") {
  const std::string story =
      "fluent Lit()\nevent Press(),\n[time] "
      "Initiates(Press(),Lit(),time).\n!HoldsAt(Lit(),0).\nHappens(Press(),0).\ncompletion Happens\nrange "
      "time 0 1\n";
  const std::string loads = "load foundations/Root.e\nload foundations/EC.e\n";
  const Models lit{"Happens(Press,0) HoldsAt(Lit,1)"};
  CHECK(models(input_of("sort integer\nreified sort predicate\nsort time: integer\nreified sort fluent, "
                        "event\npredicate HoldsAt(fluent,time)\npredicate Happens(event,time)\n" +
                            story,
                        "t.e")) == lit);

  const Input ill_sorted =
      input_of(loads + story +
                   "sort pet, toy\npet Rex\nevent Feed(pet)\ntoy Ball\n[toy,time] Happens(Feed(toy),time).\n",
               "t.e");
  CHECK(models(ill_sorted) == lit);
  CHECK(warnings_of(ill_sorted).at(0).name == "sort");
  CHECK(contains(error_of([&] { explain(ill_sorted, {.why = "Happens(Feed(Rexx),0)"}, deadline()); }),
                 "Rexx is not declared; did you mean Rex?"));

  CHECK(contains(
      warnings_of(input_of(loads + story + "fluent Windy()\n[time] ReleasedAt(Windy(),time).\n", "t.e"))
          .at(0)
          .message,
      "manualrelease"));
  CHECK(
      warnings_of(
          input_of(loads + story + "[time] time > 5 -> ReleasedAt(Lit(),time).\n!HoldsAt(Lit(),1).\n", "t.e"))
          .empty());
}

TEST_CASE("A horizon is the least value with a model") {
  const Input input = input_of("p(1..n). :- not p(3).");
  CHECK(solve(input, {.horizon = Horizon{"n", 0, 9}}, {}).horizon == 3);
  CHECK(solve(input, {.horizon = Horizon{"n", 0, 2}}, {}).status == SolveStatus::Unsatisfiable);
  CHECK(contains(error_of([&] { solve(input, {.horizon = Horizon{"m", 0, 9}}, {}); }), "does not use"));
}

}  // namespace smcirc::test
