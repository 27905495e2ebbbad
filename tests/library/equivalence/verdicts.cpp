// Single questions to `check_equivalence`.

#include "support/support.hpp"

namespace smcirc::test {

TEST_CASE("Cutting the integers gives no false counterexample") {
  const auto status = [](const std::string& left, const std::string& right) {
    return check_equivalence(input_of(left), input_of(right), {}, deadline()).status;
  };
  CHECK(status("q(X+1) :- p(X).", "q(X) :- p(X-1).") == EquivalenceStatus::Equivalent);
  CHECK(status("q(X) :- p(X), X > 1000.", "q(X) :- p(X), X > 1001.") == EquivalenceStatus::NotEquivalent);
}

TEST_CASE("Ordinary equivalence gives each side its own universe") {
  const auto status = [](const std::string& left, const std::string& right) {
    return check_equivalence(input_of(left), input_of(right), {.mode = EquivalenceMode::Ordinary}, deadline())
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
  CHECK(check_equivalence(input_of("q((X**Y)**2)" + body), input_of("q(X**(Y**2))" + body), {}, deadline())
            .status == EquivalenceStatus::NotEquivalent);
}

}  // namespace smcirc::test
