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

TEST_CASE("Ordinary equivalence gives each side its own universe") {
  const auto status = [](const std::string& left, const std::string& right) {
    return check_equivalence(input_of(left), input_of(right), {.mode = EquivalenceMode::Ordinary}).status;
  };
  CHECK(status("#universe a. p(X).", "#universe a, b. p(X).") == EquivalenceStatus::NotEquivalent);
  CHECK(status("p(X). q(a). r :- r, q(b).", "p(X). q(a). r :- r.") == EquivalenceStatus::NotEquivalent);
  CHECK(status("#universe a, b. p(X).", "p(a). p(b).") == EquivalenceStatus::Equivalent);
}

TEST_CASE("Equivalence warns of what makes it vacuous") {
  std::string warnings;
  Control control;
  control.on_warning = [&](const Diagnostic& warning) { warnings += warning.message + "\n"; };
  check_equivalence(input_of("p(1..n)."), input_of("p(1..n+1)."), {}, control);
  CHECK(contains(warnings, "1..n has no value"));
  warnings.clear();
  check_equivalence(input_of("q(1..n)."), input_of("q(1..n)."),
                    {EquivalenceMode::External, Source{"g.ug", "input: n. output: q/2."}, 0}, control);
  CHECK(warnings == "neither side has the output q/2; did you mean q/1?\n");
}

TEST_CASE("A deadline holds although Z3 does not heed it") {
  const std::string body = " :- p(X), p(Y), p(Z), Z<Y, X<Z, t(W), W*7=1001.";
  Control control;
  control.deadline = std::chrono::steady_clock::now() + std::chrono::seconds(3);
  CHECK(check_equivalence(input_of("q(X*(Y/Z))" + body), input_of("q((X*Y)/Z)" + body), {}, control).status !=
        EquivalenceStatus::Equivalent);
}

TEST_CASE("An overflow on the search's own values is no error") {
  const std::string body = " :- p(X), p(Y), X<Y, 1<X.";
  CHECK(check_equivalence(input_of("q((X**Y)**2)" + body), input_of("q(X**(Y**2))" + body)).status ==
        EquivalenceStatus::NotEquivalent);
}

TEST_CASE("The form for clingo has only integers that clingo has") {
  for (const std::string text : {"p(3000000000).", "q(70000). p(X) :- q(X), X*X > 0.",
                                 "w(1..2). p(S) :- S = #sum {2000000000,X : w(X)}."})
    CHECK(contains(error_of([&] { translate(input_of(text), "clingo"); }), "32 bits"));
  CHECK(translate(input_of("q(7). p(X*X) :- q(X)."), "clingo").text);
}

TEST_CASE("A list of splitting sets says when it stops short") {
  std::string facts;
  for (int i = 0; i < 250; ++i) facts += "p" + std::to_string(i) + ". ";
  CHECK_FALSE(analyze(input_of(facts)).all_splitting_sets);
  CHECK(analyze(input_of("a. b.")).all_splitting_sets);
}

TEST_CASE("A search takes the roles of predicates from its settings, and a normal program has no choice") {
  const Source antichain{"c.claim", "family: sentences\nconclusion: antichain(circ(P))"};
  VerifyOptions options{.theories = 300};
  CHECK(verify_by_search(antichain, options).status == VerifyStatus::Holds);
  options.settings.minimize = "p/1";
  options.settings.vary = "q/1";
  CHECK(verify_by_search(antichain, options).status == VerifyStatus::Counterexample);
  CHECK(verify_example({"c.claim", "hypothesis: normal\nconclusion: antichain(sm(P))"}, input_of("{a}."))
            .status == VerifyStatus::NotApplicable);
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
