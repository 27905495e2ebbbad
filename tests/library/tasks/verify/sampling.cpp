// Claims, checked on examples and by search.

#include <tuple>

#include "support/property.hpp"

namespace smcirc::test {

TEST_CASE("A search takes the roles of predicates from its settings, and a normal program has no choice") {
  const Source antichain{"c.claim", "family: sentences\nconclusion: antichain(circ(P))"};
  VerifyOptions options{.theories = 300};
  CHECK(verify_by_search(antichain, options, deadline()).status == VerifyStatus::Holds);
  options.settings.minimize = "p/1";
  options.settings.vary = "q/1";
  CHECK(verify_by_search(antichain, options, deadline()).status == VerifyStatus::Counterexample);
  CHECK(verify_example({"c.claim", "hypothesis: normal\nconclusion: antichain(sm(P))"}, input_of("{a}."))
            .status == VerifyStatus::NotApplicable);
}

TEST_CASE("Every bundled claim but supportedness survives a search that is not vacuous", "[property]") {
  for (const ClaimSummary& claim : bundled_claims()) {
    if (claim.schematic) continue;
    INFO(claim.name);
    const bool is_false = claim.name == "supportedness";
    const VerifyResult result =
        verify_by_search(bundled_claim(claim.name).value_or(Source()),
                         {.theories = is_false ? 2000U : static_cast<std::size_t>(scaled(1000))}, deadline());
    CHECK(result.status == (is_false ? VerifyStatus::Counterexample : VerifyStatus::Holds));
    CHECK(result.search.value_or(SearchReport()).with_models > 0);
  }
}

TEST_CASE("Claims of format 2 speak of several theories, lists and sets of models") {
  const std::vector<std::tuple<std::string, std::string, bool>> cases{
      {"normal-programs", "conclusion: sm(P + Q) <= sm(P)", false},
      {"normal-programs", "conclusion: sm(P + constraints(Q)) <= sm(P)", true},
      {"normal-programs", "hypothesis: ht(P) = ht(Q)\nconclusion: sm(P + R) = sm(Q + R)", true},
      {"normal-programs", "hypothesis: sm(P) = sm(Q)\nconclusion: sm(P + R) = sm(Q + R)", false},
      {"disjunctive-programs", "hypothesis: tight\nconclusion: sm(P) = classical(completion(P))", true},
      {"disjunctive-programs", "conclusion: sm(P) = classical(completion(P))", false},
      {"disjunctive-programs", "conclusion: sm(shift(P)) <= sm(P)\nconclusion: normal(shift(P))", true},
      {"disjunctive-programs", "conclusion: sm(shift(P)) = sm(P)", false},
      {"sentences", "conclusion: circ(P; p/1) | circ(P; q/1) <= classical(P)", true},
      {"sentences", "hypothesis: classical(P) != {}\nconclusion: sm(P) != {}", false},
      {"circumscriptions", "conclusion: antichain(circ(P))", false},
      {"circumscriptions", "hypothesis: not classical(P) = {}\nconclusion: circ(P) != {}", true}};
  for (const auto& [family, entries, holds] : cases) {
    INFO(entries);
    const Source claim{"c.claim",
                       std::string("format: 2\nfamily: ").append(family).append("\n").append(entries)};
    const VerifyResult result = verify_by_search(
        claim, {.theories = holds ? static_cast<std::size_t>(scaled(1000)) : 50'000}, deadline());
    CHECK(result.status == (holds ? VerifyStatus::Holds : VerifyStatus::Counterexample));
    if (!holds)
      CHECK(verify_example(claim, input_of(result.search.value_or(SearchReport()).counterexample)).status ==
            VerifyStatus::Counterexample);
  }
}

TEST_CASE("A default search finds the head cycle that defeats shifting") {
  const Source claim{"own.claim", "family: disjunctive-programs\nconclusion: sm(P) = sm(shift(P))\n"};
  for (std::uint64_t seed = 1; seed <= 8; ++seed)
    CHECK(verify_by_search(claim, {.seed = seed}).status == VerifyStatus::Counterexample);
}

TEST_CASE("A claim can be a function of the theories' syntax") {
  const auto has_no_loop = [](const std::vector<TheorySyntax>& theories) {
    for (const StatementSyntax& rule : theories.at(1).statements)
      for (const FormulaSyntax& item : rule.body)
        if (!rule.head.empty() && item.text == rule.head[0].text) return ClaimAnswer::Fails;
    return ClaimAnswer::Holds;
  };
  const Source family{"own.claim", "family: normal-programs\npredicates: a/0\n"};
  const VerifyResult result = verify_function({family, 2, has_no_loop});
  REQUIRE(result.status == VerifyStatus::Counterexample);
  CHECK(result.search->counterexample.ends_with("% Theory Q\na :- a.\n"));
  CHECK_THROWS_AS(verify_function({family, 4, has_no_loop}), InputError);
}

TEST_CASE("A search is complete up to the size that it reports") {
  const Source claim{"c.claim",
                     "family: normal-programs\npredicates: a/0\nconclusion: sm(P) <= classical(P)"};
  const auto complete = [&](std::size_t theories) {
    return verify_by_search(claim, {.theories = theories}, deadline())
        .search.value_or(SearchReport())
        .complete_size;
  };
  // There is one program of size 1. Those of size 2 are four rules, and the fact twice.
  CHECK(complete(20) == 1);
  CHECK(complete(24) == 2);
}

TEST_CASE("A search that is complete up to some size has tried the empty theory") {
  const Source claim{"c.claim",
                     "family: normal-programs\npredicates: a/0\nhypothesis: no-implication\n"
                     "conclusion: sm(P) != sm(constraints(P))"};
  CHECK(verify_by_search(claim, {.theories = 1}, deadline()).status == VerifyStatus::Counterexample);
}

TEST_CASE("A conclusion that fails refutes the claim where another is undefined") {
  for (const std::string conclusions : {"conclusion: stratified\nconclusion: sci(P) = sm(P)",
                                        "conclusion: sci(P) = sm(P)\nconclusion: stratified"}) {
    const Source claim{"c.claim", "family: normal-programs\n" + conclusions};
    CHECK(verify_by_search(claim, {.theories = 200}, deadline()).status == VerifyStatus::Counterexample);
    CHECK(verify_example(claim, input_of("p :- not p.")).status == VerifyStatus::Counterexample);
  }
  CHECK(verify_example({"c.claim", "conclusion: sci(P) = sm(P)\nconclusion: normal"}, input_of("p :- not p."))
            .status == VerifyStatus::NotApplicable);
}

TEST_CASE("Sets of models that differ are told apart") {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"ht(P) = ht(Q)", ":- not a. :- not here(a).\n% Theory Q\n:- not a. a :- not here(a)."},
      {"sm(P + Q) != {}", "a.\n% Theory Q\n-a."},
      {"classical(completion(P) + with-new-constant(completion(P))) = classical(completion(P))",
       "p(a). q(X) :- not p(X)."},
      {"antichain(sm(P))", "#semantics classical. #extensional r/0. p :- r."},
      {"sm(P) = {}", "#semantics classical. thing(1..2). #function a: thing."}};
  for (const auto& [conclusion, example] : cases) {
    INFO(conclusion);
    CHECK(verify_example({"c.claim", "conclusion: " + conclusion}, input_of(example)).status ==
          VerifyStatus::Counterexample);
  }
}

TEST_CASE("A misspelt entry that continues the prose gets a warning") {
  std::string warnings;
  Control control;
  control.on_warning = [&](const Diagnostic& warning) { warnings += warning.message; };
  verify_example({"c.claim", "statement: So.\n  Note: prose.\n  conclusoin: tight\nconclusion: sm(P) != {}"},
                 input_of("a."), {}, control);
  CHECK(warnings == "this line is read as more prose, and not as an entry; did you mean conclusion?");
}

TEST_CASE("The theories of an example share declarations, and may not disagree on them") {
  const auto verified = [](const std::string& p, const std::string& q) {
    return verify_example({"c.claim", "conclusion: sm(P) = sm(Q)"}, input_of(p + "\n% Theory Q\n" + q));
  };
  CHECK(contains(error_of([&] { verified("p :- q.", "#extensional q/0. p :- q."); }), "q/0 different roles"));
  CHECK(contains(error_of([&] { verified("e. p :- e.", "#closed e/0. p :- e."); }), "one closes it"));
  CHECK(contains(error_of([&] { verified("#closed e/0. p :- e.", "e. p :- e."); }), "one closes it"));
  CHECK(contains(error_of([&] { verified("#domain d(X). d(1). p(X).", "#domain d(X). d(2). p(X)."); }),
                 "d/1 different data"));
  CHECK(contains(
      error_of([&] { verified("#predicate p(s). s(1). {p(1..2)}.", "#predicate p(t). t(2). {p(1..2)}."); }),
      "p/1 different sorts"));
  CHECK(verified("#extensional q/0. p :- q.", "p :- q, q.").status == VerifyStatus::Holds);
  CHECK(verified("#domain d(X). d(1). p(X).", "#domain d(X). p(X).").status == VerifyStatus::Holds);
  CHECK(verified("#closed d/1. d(1). p(1).", "#closed d/1. d(1). p(X) :- d(X).").status ==
        VerifyStatus::Holds);
}

}  // namespace smcirc::test
