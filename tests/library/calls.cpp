// What a program that uses the library relies on.
#include <future>

#include "property.hpp"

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

TEST_CASE("A horizon is the least value with a model") {
  const Input input = input_of("p(1..n). :- not p(3).");
  CHECK(solve(input, {.horizon = Horizon{"n", 0, 9}}, {}).horizon == 3);
  CHECK(solve(input, {.horizon = Horizon{"n", 0, 2}}, {}).status == SolveStatus::Unsatisfiable);
  CHECK(contains(error_of([&] { solve(input, {.horizon = Horizon{"m", 0, 9}}, {}); }), "does not use"));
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

TEST_CASE("Explanations name statements and atoms") {
  const Explanation clash = explain(input_of("a.\nc.\nb :- a.\n:- b."));
  CHECK(clash.status == ExplainStatus::NoClassicalModel);
  REQUIRE(clash.statements.size() == 3);
  CHECK(clash.statements[1].place.line == 3);

  const Input loop = input_of("p :- q. q :- p. r(1). s(X) :- r(X).");
  CHECK(explain(loop, {.model = "p q r(1) s(1)"}).unfounded == Strings{"p", "q"});
  const Explanation violated = explain(loop, {.model = "r(1)"});
  REQUIRE(violated.status == ExplainStatus::ViolatesStatement);
  CHECK(contains(violated.statements.at(0).instance, "s(1)"));
  const Explanation why = explain(loop, {.why = "s(1)"});
  REQUIRE(why.steps.size() == 2);
  CHECK(why.steps[1].premises == Strings{"r(1)"});
}

TEST_CASE("Analysis blames a statement") {
  const Analysis analysis = analyze(input_of("a :- not b.\np :- q.\nq :- p."));
  const auto tight = std::ranges::find(analysis.properties, "tight", &Property::name);
  REQUIRE(tight != analysis.properties.end());
  CHECK(tight->value == false);
  CHECK(tight->place.line >= 2);
  CHECK(std::ranges::count(analysis.splitting_sets, Strings{"p/0", "q/0"}) == 1);
}

TEST_CASE("Cutting the integers gives no false counterexample") {
  const auto status = [](const std::string& left, const std::string& right) {
    return check_equivalence(input_of(left), input_of(right)).status;
  };
  CHECK(status("q(X+1) :- p(X).", "q(X) :- p(X-1).") == EquivalenceStatus::Equivalent);
  CHECK(status("q(X) :- p(X), X > 1000.", "q(X) :- p(X), X > 1001.") == EquivalenceStatus::NotEquivalent);
}

TEST_CASE("Every bundled claim but supportedness survives a search that is not vacuous", "[property]") {
  for (const ClaimSummary& claim : bundled_claims()) {
    INFO(claim.name);
    const bool is_false = claim.name == "supportedness";
    const VerifyResult result =
        verify_by_search(bundled_claim(claim.name).value_or(Source()),
                         {.theories = is_false ? 2000U : static_cast<std::size_t>(scaled(1000))});
    CHECK(result.status == (is_false ? VerifyStatus::Counterexample : VerifyStatus::Holds));
    CHECK(result.search.value_or(SearchReport()).with_models > 0);
  }
}

}  // namespace smcirc::test
