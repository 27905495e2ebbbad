// What a program that uses the library relies on.
#include <future>

#include "support/property.hpp"

namespace smcirc::test {

TEST_CASE("A callback can end the listing") {
  int seen = 0;
  const SolveResult result =
      solve(input_of("{p(1..20)}."), {.models = 0}, [&](const Model&) { return ++seen < 3; });
  CHECK(seen == 3);
  CHECK(result.status == SolveStatus::Satisfiable);
  CHECK(result.more);
}

TEST_CASE("A cancelled call keeps its models and is unknown") {
  Control control;
  const auto cancel = [&](const Model&) {
    control.cancelled = true;
    return true;
  };
  const SolveResult result = solve(input_of("{p(1..40)}."), {.models = 0}, cancel, control);
  CHECK(result.status == SolveStatus::Unknown);
  CHECK(result.models >= 1);
  const Input large = input_of("p(1..3000). :- p(X), p(Y), p(Z), X*Y*Z = 0.");
  CHECK(query(large, "p(1)", {}, control).status == QueryStatus::Unknown);
  CHECK(explain(large, {}, control).status == ExplainStatus::Unknown);
  CHECK(check_equivalence(large, input_of("q."), {}, control).status == EquivalenceStatus::Unknown);
  CHECK_FALSE(translate(large, "ground", control).text);
}

TEST_CASE("Two threads use the library independently") {
  const auto colourings = [](const std::string& name) {
    return models("1 {" + name + "(X, 1..3)} 1 :- X = 1..7. :- " + name + "(X,C), " + name + "(X+1,C).")
        .size();
  };
  auto other = std::async(std::launch::async, colourings, "left");
  CHECK(colourings("right") == 192);
  CHECK(other.get() == 192);
}

TEST_CASE("What grounding and propagation decide does not reach Z3") {
  const SolveResult result = solve(input_of("{a; b}. :- not a. :- a, b. c :- a, not b."), {.models = 0}, {});
  CHECK(result.models == 1);
  CHECK(result.statistics.z3_calls == 0);
}

TEST_CASE("A comparison has a column for each semantics") {
  const Comparison table = compare(input_of("p(1) :- card {X : p(X)} >= 0."),
                                   {Semantics::Sm, Semantics::Alog, Semantics::Syrjanen});
  REQUIRE(table.rows.size() == 1);
  CHECK(table.rows[0].accepted == std::vector{true, false, false});
  CHECK(contains(table.columns[2].inapplicable, "regular"));
}

TEST_CASE("A trace shows candidates and refinements") {
  std::string trace;
  solve(input_of("p :- q. q :- p. {r}. p :- r. :- not p."),
        {.models = 0, .engine = Engine::Plain, .on_trace = [&](const std::string& line) { trace += line; }},
        {});
  CHECK(contains(trace, "andidate"));
  CHECK(contains(trace, "efinement"));
}

}  // namespace smcirc::test
