// Single questions to `check_equivalence`.

#include "tasks/equiv/worlds.hpp"

namespace smcirc::test {

TEST_CASE("Cutting the integers gives no false counterexample") {
  const auto status = [](const std::string& left, const std::string& right) {
    return equivalence_of(input_of(left), input_of(right), {}, deadline()).status;
  };
  CHECK(status("q(X+1) :- p(X).", "q(X) :- p(X-1).") == EquivalenceStatus::Equivalent);
  CHECK(status("q(X) :- p(X), X > 1000.", "q(X) :- p(X), X > 1001.") == EquivalenceStatus::NotEquivalent);
}

TEST_CASE("Ordinary equivalence gives each side its own universe") {
  const auto status = [](const std::string& left, const std::string& right) {
    return equivalence_of(input_of(left), input_of(right), {.mode = EquivalenceMode::Ordinary}, deadline())
        .status;
  };
  CHECK(status("#universe a. p(X).", "#universe a, b. p(X).") == EquivalenceStatus::NotEquivalent);
  CHECK(status("p(X). q(a). r :- r, q(b).", "p(X). q(a). r :- r.") == EquivalenceStatus::NotEquivalent);
  CHECK(status("#universe a, b. p(X).", "p(a). p(b).") == EquivalenceStatus::Equivalent);
}

TEST_CASE("Equivalence warns of what makes it vacuous") {
  std::string warnings;
  Control control;
  control.on_warning = [&](const Diagnostic& warning) { warnings += warning.message + "\n"; };
  equivalence_of(input_of("p(1..n)."), input_of("p(1..n+1)."), {}, control);
  CHECK(contains(warnings, "1..n has no value"));
  warnings.clear();
  equivalence_of(input_of("q(1..n)."), input_of("q(1..n)."),
                 {EquivalenceMode::External, Source{"g.ug", "input: n. output: q/2."}, 0}, control);
  CHECK(warnings == "neither side has the output q/2; did you mean q/1?\n");
}

TEST_CASE("A deadline holds although Z3 does not heed it") {
  const std::string body = " :- p(X), p(Y), p(Z), Z<Y, X<Z, t(W), W*7=1001.";
  Control control;
  control.deadline = std::chrono::steady_clock::now() + std::chrono::seconds(3);
  CHECK(equivalence_of(input_of("q(X*(Y/Z))" + body), input_of("q((X*Y)/Z)" + body), {}, control).status !=
        EquivalenceStatus::Equivalent);
}

TEST_CASE("An overflow on the search's own values is no error") {
  const std::string body = " :- p(X), p(Y), X<Y, 1<X.";
  CHECK(equivalence_of(input_of("q((X**Y)**2)" + body), input_of("q(X**(Y**2))" + body), {}, deadline())
            .status == EquivalenceStatus::NotEquivalent);
}

TEST_CASE("The search takes its terms from the programs") {
  const auto context = [](const std::string& left, const std::string& right, EquivalenceMode mode) {
    const EquivalenceResult result = equivalence_of(input_of(left), input_of(right), {mode}, deadline());
    return result.counterexample ? result.counterexample->context : "none";
  };
  CHECK(context("q(X) :- p(X), X < 3.", "q(X) :- p(X), X+1 < 4.", EquivalenceMode::Strong) == "p(#inf).\n");
  CHECK(contains(context("q(X) :- p(X). r :- q(f(X)).", "q(X) :- p(X). r :- r.", EquivalenceMode::External),
                 "p(f("));
  CHECK(contains(context("q :- p(X), a < X, X < b.", "q :- q.", EquivalenceMode::Uniform), "p(a0)"));
  CHECK(contains(context("p(X) :- X = 1..n, X < 700.", "p(1..n).", EquivalenceMode::External),
                 "#const n = 70"));
}

TEST_CASE("A join over a ternary input is refuted without grounding all inputs") {
  Input left = input_of("ans(X) :- t(X,a,A), t(A,k,b), t(X,a,B), t(B,k,c), t(Y,d,Z). tag(1..9).");
  left.limits.ground_size = 20'000;
  const Input right = input_of("ans(X) :- t(X,a,A), t(A,k,b), t(X,a,B), t(B,k,c). tag(1..9).");
  CHECK(equivalence_of(left, right, {EquivalenceMode::External}, deadline()).status ==
        EquivalenceStatus::NotEquivalent);
}

TEST_CASE("Models are compared with their costs") {
  for (const EquivalenceMode mode : {EquivalenceMode::Strong, EquivalenceMode::Uniform,
                                     EquivalenceMode::Ordinary, EquivalenceMode::External}) {
    const auto compared = [&](const std::string& costs) {
      return equivalence_of(input_of("{p(1..2)}. :~ p(X). [1@2,X]"), input_of("{p(1..2)}. " + costs), {mode},
                            deadline());
    };
    CHECK(compared(":~ p(Y). [2@2,Y] :~ p(Y). [-1@2,Y,less]").status == EquivalenceStatus::Equivalent);
    CHECK(compared(":~ p(Y). [1@1,Y]").status == EquivalenceStatus::NotEquivalent);
    const Counterexample found = compared(":~ p(Y). [1@2]").counterexample.value_or(Counterexample());
    CHECK(found.model == Strings{"p(1)", "p(2)"});
    CHECK(found.costs == Strings{"2@2"});
    CHECK(found.other_costs == Strings{"1@2"});
  }
  // A private choice gives one output two costs.
  CHECK(equivalence_of(input_of("p. {a}. :~ a. [1]"), input_of("p."), {EquivalenceMode::External}, deadline())
            .status == EquivalenceStatus::NotEquivalent);
}

TEST_CASE("Without a guide, inputs and outputs are read off the programs") {
  const auto guide = [](const std::string& left, const std::string& right) {
    return equivalence_of(input_of(left), input_of(right), {.mode = EquivalenceMode::External, .fresh = 0},
                          deadline())
        .assumed_guide;
  };
  CHECK(guide("p(X) :- d(X), X = 1..n. q. #show p/1.", "p(X) :- d(X). q.") ==
        "input: n -> integer.\ninput: d/1.\noutput: p/1.\n");
  CHECK(guide("p :- a. a :- d.", "p :- d.") == "input: d/0.\noutput: p/0.\n");
  CHECK(contains(error_of([&] { guide("a.", "b."); }), "--show"));
}

}  // namespace smcirc::test
