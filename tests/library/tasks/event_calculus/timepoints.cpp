// Time with gaps, and the warnings of atoms outside the sorts.
#include "support/support.hpp"

namespace smcirc::test {
namespace {

std::string lamp(const std::string& times, const std::string& narrative, const std::string& rest = "") {
  return "#include <dec>. fluent(lit). event(on; off). " + times +
         "\n#begin circ(initiates/3, terminates/3, releases/3). time(T) -> initiates(on,lit,T) & "
         "terminates(off,lit,T). #end.\n#begin circ(happens/2). " +
         narrative + " #end.\n" + rest;
}

std::string sort_warnings(const std::string& text, const std::string& goal = "true") {
  std::string all;
  Control control;
  control.on_warning = [&](const Diagnostic& warning) { all += to_string(warning) + "\n"; };
  query(input_of(text), goal, {}, control);
  return all;
}

}  // namespace

TEST_CASE("The successor of a timepoint is the next one declared") {
  const std::string text =
      lamp("time(60; -7; 10; 11; 25).", "happens(on,-7). happens(off,11).",
           "not holdsAt(lit,-7). not releasedAt(lit,-7). #show holdsAt/2. #show step/1.");
  CHECK(models(text) == Models{"holdsAt(lit,10) holdsAt(lit,11) step(-7) step(10) step(11) step(25)"});
  const std::string small =
      "#include <dec>. time(-3; 4; 9). fluent(f). event(e). initiates(e,f,-3). happens(e,-3). "
      "not holdsAt(f,-3). not releasedAt(f,-3). #show holdsAt/2.";
  for (const Engine engine : {Engine::Cegar, Engine::Plain, Engine::Reference})
    CHECK(models(input_of(small), engine) == Models{"holdsAt(f,4) holdsAt(f,9)"});
}

TEST_CASE("The rules for a gap mean what the facts in their place do") {
  // `equiv` keeps the rules, as a side might get other timepoints.
  const Input gaps = input_of(
      "#include <dec>. time(-7; 10; 11; 25). fluent(f). event(e). initiates(e,f,10). "
      "happens(e,10). not holdsAt(f,-7). not releasedAt(f,-7).");
  const std::string facts =
      "time(-7; 10; 11; 25). step(-7; 10; 11). fluent(f). event(e). initiates(e,f,10). happens(e,10). "
      "holdsAt(f,11).";
  const auto compared_with = [&](const std::string& text) {
    return check_equivalence(gaps, input_of(text), {.mode = EquivalenceMode::Ordinary}, deadline()).status;
  };
  CHECK(models(gaps) == models(facts + " holdsAt(f,25)."));
  CHECK(compared_with(facts + " holdsAt(f,25).") == EquivalenceStatus::Equivalent);
  CHECK(compared_with(facts) == EquivalenceStatus::NotEquivalent);
}

TEST_CASE("A theory that is written out still bridges gaps") {
  const std::string written =
      translate(input_of(lamp("time(0..3).", "happens(on,1).",
                              "not holdsAt(lit,0). not releasedAt(lit,0). #show holdsAt/2.")),
                "theory", deadline())
          .text.value_or("");
  CHECK(models(written + "time(10).") == Models{"holdsAt(lit,2) holdsAt(lit,3) holdsAt(lit,10)"});
  // Read back, the rule gives way to facts again.
  const Explanation told = explain(input_of(written + "time(10)."), {.why = "_ec_next(3,10)"}, deadline());
  CHECK(told.steps.size() == 1);
}

TEST_CASE("A step is put down to the rule that gives it") {
  const auto rule_for = [](const std::string& atom) {
    return explain(input_of("#include <dec>. time(0; 1; 10)."), {.why = atom}, deadline())
        .steps.back()
        .rule.place.text;
  };
  CHECK(contains(rule_for("step(0)"), "step(T) :- time(T), time(T+1)"));
  CHECK(contains(rule_for("step(1)"), "-> step(T)"));
}

TEST_CASE("Reports do not speak of the successor") {
  const auto assumed = [](const std::string& rest) {
    const Input input = input_of("#include <dec>. time(0..1). " + rest);
    std::string all;
    for (const std::string& line : check_equivalence(input, input, {}, deadline()).assumed) all += line;
    return all;
  };
  CHECK(contains(assumed(""), "closed event/1"));
  CHECK(!contains(assumed(""), "#show"));
  CHECK(contains(assumed("#hide time/1."), "#show plays no part"));
  const VerifyResult verified = verify_example({"c.claim", "conclusion: models(P) = models(P)"},
                                               input_of("#include <dec>. time(0..1)."));
  CHECK(verified.conclusions.at(0).sides.at(0).models ==
        std::vector<Strings>{{"step(0)", "time(0)", "time(1)"}});
}

TEST_CASE("The successor is no predicate of the user's") {
  const Models found = models("#include <dec>. time(0; 5). next(5,0). succ(a,b). step(a,b).");
  CHECK(found == Models{"next(5,0) step(0) step(a,b) succ(a,b) time(0) time(5)"});
}

TEST_CASE("Timepoints may be built, also from steps, and stay out of the written universe") {
  CHECK(models("#include <dec>. step(0; 4). time(T) :- step(T). time(9). #show step/1.") ==
        Models{"step(0) step(4)"});
  CHECK(models("#include <dec>. #universe 0..2. time(X*10). #show time/1.") ==
        Models{"time(0) time(10) time(20)"});
}

TEST_CASE("An offset of a trajectory is a difference of integers") {
  CHECK(models("#include <dec>. time(0; 10; 25). fluent(f; g(1; 2; 10; 25)). event(e). happens(e,0). "
               "initiates(e,f,0). fluent(g(D)) -> trajectory(f,0,g(D),D). fluent(g(D)) & time(T) -> "
               "releasedAt(g(D),T). not releasedAt(f,0). holdsAt(f,0). not holdsAt(g(D),0) :- fluent(g(D)). "
               ":- holdsAt(g(D),T), holdsAt(g(E),T), D < E. #show holdsAt/2.") ==
        Models{"holdsAt(f,0) holdsAt(f,10) holdsAt(f,25) holdsAt(g(10),10) holdsAt(g(25),25)"});
}

TEST_CASE("The size of a log follows its timepoints, and not their span") {
  const auto size_with = [](const std::string& times) {
    Input input = input_of(lamp(times, "happens(on,0).", "not holdsAt(lit,0). not releasedAt(lit,0)."));
    input.limits.ground_size = 200'000;
    return solve(input, {}, {}, deadline()).statistics.rules;
  };
  CHECK(size_with("time(N*N*1000) :- N = 0..2000.") == size_with("time(0..2000)."));
}

TEST_CASE("A timeline has just the declared timepoints") {
  std::string text;
  solve(input_of(lamp("time(-2; 10; 25; 60).", "happens(on,10).",
                      "not holdsAt(lit,-2). not releasedAt(lit,-2). #show holdsAt/2.")),
        {.timeline = true}, [&](const Model& model) {
          text = to_text(model.timeline.value_or(Timeline()));
          return true;
        });
  CHECK(text == "-2\n10  happens on\n25  + lit\n60\n");
}

TEST_CASE("Horizons and minimal events follow the gaps") {
  const Input plan = input_of(
      "#include <dec>. #const n = 9. time(10*(0..n)). fluent(f; g). event(e). #domain time(T). "
      "initiates(e,f,T). holdsAt(f,T) -> initiates(e,g,T). step(T) -> {happens(e,T)}. "
      "fluent(F) -> not holdsAt(F,0) & not releasedAt(F,0). holdsAt(g,10*n). #show happens/2.");
  CHECK(solve(plan, {.horizon = Horizon{"n", 0, 9}}, {}).horizon == 2);
  CHECK(models(plan, {.minimal_events = true}).size() == 36);
}

TEST_CASE("An atom outside the sorts of the calculus gets a warning") {
  const std::string times = "time(0; 2; 3).";
  CHECK(sort_warnings(lamp(times, "happens(on,2).", "holdsAt(lit,3)."), "holdsAt(lit,2)").empty());
  CHECK(contains(sort_warnings(lamp(times, ""), "not holdsAt(lit,4)"), "<--goal>:1:17"));
  CHECK(contains(sort_warnings(lamp(times, ""), "holdsAt(lit,1)"), "1 is not declared as a timepoint"));
  CHECK(contains(sort_warnings(lamp(times, ""), "holdsAt(lid,0)"), "did you mean lit?"));
  CHECK(contains(sort_warnings(lamp(times, ""), "happens(up,0)"), "up is not declared as an event"));
  CHECK(
      contains(sort_warnings(lamp(times, "", "not releasedAt(lit,1).")), "1 is not declared as a timepoint"));
  CHECK(contains(sort_warnings(lamp(times + " fluent(at(X)) :- X = 1..2.", ""), "holdsAt(at(3),0)"),
                 "at(3) is not declared as a fluent"));
  CHECK(contains(sort_warnings(lamp("time(noon).", "")), "noon is no integer"));
  for (const char* narrative : {"happens(on,3).", "happens(on,2..3).", "time(T) -> happens(on,T).",
                                "![T]:(time(T) -> happens(on,T)).", "log(on,3). log(E,T) -> happens(E,T).",
                                "holdsAt(lit,T) -> happens(off,T)."}) {
    INFO(narrative);
    CHECK(contains(sort_warnings(lamp(times, narrative)), "no event happens at 3"));
  }
  for (const char* narrative :
       {"step(T) & holdsAt(lit,T) -> happens(off,T).", "happens(on,T) -> happens(off,T).",
        "step(T) & happens(on,T) -> holdsAt(lit,T-1)."})
    CHECK(sort_warnings(lamp(times, narrative)).empty());
}

TEST_CASE("What a statement asserts indirectly gets a warning too") {
  const auto warned = [](const std::string& rest) {
    return sort_warnings("#include <dec>. time(0..3). fluent(lit). event(on; off). " + rest);
  };
  for (const char* rest :
       {"1 {happens(E,T) : event(E)} 1 :- time(T).", "happens(on,T) | happens(off,T) :- time(T).",
        "time(T) -> ?[E]:(event(E) & happens(E,T)).",
        "log(on,3). ev(E,T) :- log(E,T). happens(E,T) :- ev(E,T)."}) {
    INFO(rest);
    CHECK(contains(warned(rest), "warning: no event happens at 3"));
  }
  CHECK(contains(warned("goal(lit,7). :- goal(F,T), not holdsAt(F,T)."), "7 is not declared as a timepoint"));
  CHECK(contains(warned("goal(lot). :- goal(F), not holdsAt(F,3)."), "did you mean lit?"));
  CHECK(contains(warned("step(T) :- time(T). happens(on,3)."), "an event at 3 has no effect"));
  for (const char* rest : {"{happens(E,T)} :- event(E), time(T).", "{happens(E,T) : event(E)} 1 :- time(T).",
                           "1 {happens(E,T) : event(E)} 1 :- step(T).", "happens(on,T) | idle(T) :- time(T).",
                           ":- happens(on,T), not happens(off,T).", "step(T) :- time(T). happens(on,2)."}) {
    INFO(rest);
    CHECK(!contains(warned(rest), "[sort]"));
  }
}

TEST_CASE("The sort check gives up a costly question, and keeps the others") {
  const std::string story =
      "#include <dec>. time(0..3000). event(a; b; c; alarm). happens(a,1). happens(b,5). happens(c,9). "
      "log(d,2). happens(E,T) :- log(E,T). ";
  for (const std::string time : {"T3", "T1+T2-T3+9"}) {
    const std::string trigger =
        "happens(alarm," + time + ") :- happens(a,T1), happens(b,T2), happens(c,T3), T1 < T2, T2 < T3.";
    CHECK(contains(sort_warnings(story + trigger), "d is not declared as an event"));
  }
}

TEST_CASE("A horizon that is still too short gets no warning, and a question outside time does") {
  std::string all;
  Control control;
  control.on_warning = [&](const Diagnostic& warning) { all += warning.message; };
  CHECK(solve(input_of(lamp("time(0..n).", "happens(on,2).")), {.horizon = Horizon{"n", 0, 9}}, {}, control)
            .horizon == 3);
  CHECK(all.empty());
  const Explanation told = explain(input_of(lamp("time(0; 5).", "")), {.why = "holdsAt(lit,3)"}, control);
  CHECK(contains(all, "3 is not declared as a timepoint"));
  CHECK(contains(told.story.at(0).text, "3 is not declared as a timepoint"));
}

}  // namespace smcirc::test
