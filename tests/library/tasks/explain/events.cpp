// Stories of the event calculus.
#include <algorithm>
#include <regex>

#include "support/property.hpp"

namespace smcirc::test {

namespace {

const char* const declarations =
    "load foundations/Root.e\nload foundations/EC.e\nfluent A()\nfluent B()\nevent E()\nevent F()\nrange "
    "time 0 4\ncompletion Happens\n";

Theory random_scenario(Generator& g) {
  const auto holds = [&](const std::string& time) {
    return g.pick({"", "!"}) + "HoldsAt(" + g.pick({"A", "B"}) + "()," + time + ")";
  };
  const auto event = [&] { return g.pick({"E()", "F()"}); };
  Theory theory;
  for (int n = 1 + g.below(3); n > 0; --n) {
    const std::string condition = g.below(2) == 0 ? holds("time") + " -> " : "";
    const std::string effect =
        g.pick({"Initiates(", "Initiates(", "Terminates(", "Terminates(", "Releases("}) + event();
    theory.push_back({" [time] " + condition + effect + g.pick({",A(),time)", ",B(),time)"})});
  }
  for (int n = g.below(4); n > 0; --n) theory.push_back({"Happens(" + event() + g.fill(",$b)")});
  if (g.below(3) == 0) theory.push_back({" [time] " + holds("time") + " -> Happens(F(),time)"});
  for (int n = 1 + g.below(3); n > 0; --n) theory.push_back({holds(g.pick({"0", "0", "2", "4"}))});
  return theory;
}

/// In the syntax of a DEC file.
std::string as_goal(std::string instance) {
  instance = std::regex_replace(instance, std::regex("not "), "!");
  return std::regex_replace(instance, std::regex(R"(\b([ABEF])\b)"), "$1()");
}

bool has_line(const Explanation& explanation, const std::string& text) {
  return std::ranges::any_of(explanation.story, [&](const StoryLine& line) {
    return contains(line.text + line.source.place.text, text);
  });
}

/// The first sentence of the story that its own timeline contradicts.
std::string false_sentence(const Explanation& told) {
  const auto has = [](const Strings& names, const std::string& name) {
    return std::ranges::count(names, name) > 0;
  };
  const std::vector<Timepoint> points = told.timeline.value_or(Timeline()).timepoints;
  const auto at = [&](const std::string& time, std::size_t later = 0) {
    return points.at(std::stoul(time) + later);
  };
  for (const StoryLine& line : told.story) {
    std::smatch m;
    const auto says = [&](const char* pattern) {
      return std::regex_search(line.text, m, std::regex(pattern));
    };
    bool is_true = true;
    if (says(R"(^(\w) (holds|does not hold) at (\d))"))
      is_true = has(at(m[3]).holding, m[1]) == (m[2] == "holds");
    else if (says(R"(^(\w) (happens|does not happen) at (\d))"))
      is_true = has(at(m[3]).events, m[1]) == (m[2] == "happens");
    else if (says(R"(^(\w) at (\d) (initiates|terminates) (\w))"))
      is_true = has(at(m[2]).events, m[1]) && has(at(m[2], 1).holding, m[4]) == (m[3] == "initiates");
    else if (says(R"(^(\w) could .* does not happen from (\d) to (\d))"))
      for (std::size_t i = 0; std::stoul(m[2]) + i <= std::stoul(m[3]); ++i)
        is_true = is_true && !has(at(m[2], i).events, m[1]);
    if (!is_true) return line.text;
  }
  return {};
}

}  // namespace

TEST_CASE("A story is true of its model, and its instances follow from their lines", "[property]") {
  for_all(200, {"story", "clash"}, random_scenario, [](const Theory& theory, std::uint32_t seed) -> Outcome {
    const Input input = input_of(declarations + to_text(theory), "test.e");
    const Explanation told = explain(
        input, {.why = std::string(seed % 2 == 0 ? "!" : "") + "HoldsAt(A," + std::to_string(seed % 5) + ")"},
        deadline());
    if (told.story.empty()) return {"there is no story", ""};
    if (const std::string wrong = told.timeline ? false_sentence(told) : ""; !wrong.empty())
      return {"not so: " + wrong, ""};
    const auto line_of = [&](const Place& place) { return to_text({theory.at(place.line - 9)}); };
    for (const StoryLine& line : told.story) {
      if (line.source.instance.empty() || line.source.place.file != "test.e" || line.source.place.line < 9)
        continue;
      // With other predicates in place of those of the calculus, only the line itself is known.
      const std::string alone =
          std::string(declarations) +
          "predicate Has(fluent,time)\npredicate Occurs(event,time)\npredicate "
          "Ini(event,fluent,time)\npredicate Ter(event,fluent,time)\npredicate Rel(event,fluent,time)\n";
      const auto renamed = [](std::string text) {
        for (const auto& [from, to] : {std::pair{"HoldsAt", "Has"},
                                       {"Happens", "Occurs"},
                                       {"Initiates", "Ini"},
                                       {"Terminates", "Ter"},
                                       {"Releases", "Rel"}})
          text = std::regex_replace(text, std::regex(from), to);
        return text;
      };
      const std::string goal = (contains(line.source.instance, "Time") ? "[time] " : "") +
                               std::regex_replace(as_goal(line.source.instance), std::regex("Time"), "time");
      if (query(input_of(alone + renamed(line_of(line.source.place)), "line.e"), renamed(goal), {},
                deadline())
              .status != QueryStatus::Entailed)
        return {line.source.instance + " does not follow", ""};
    }
    if (told.timeline) return {"", "story"};
    // The clash stays when the other observations go.
    std::string kept;
    for (std::size_t i = 0; i < theory.size(); ++i) {
      const bool is_cited = std::ranges::any_of(told.statements, [&](const CitedStatement& s) {
        return s.place.file == "test.e" && s.place.line == i + 9;
      });
      if (is_cited || theory[i].head.starts_with(' ') || theory[i].head.starts_with("Happens"))
        kept += to_text({theory[i]});
    }
    return {
        models(input_of(declarations + kept, "test.e")).empty() ? "" : "the cited statements have a model",
        "clash"};
  });
}

TEST_CASE("A missing event is put down to completion, and a failed effect to its condition") {
  const std::string scenario =
      std::string(declarations) +
      "[time] Initiates(E(),A(),time).\n[time] HoldsAt(A(),time) -> "
      "Initiates(F(),B(),time).\n!HoldsAt(A(),0).\n!HoldsAt(B(),0).\nHappens(F(),2).\n";
  for (const Explanation& told :
       {explain(input_of(scenario, "test.e"), {.why = "HoldsAt(B,4)"}, deadline()),
        explain(input_of(scenario + "HoldsAt(B(),4).", "test.e"), {}, deadline())}) {
    CHECK(has_line(told, "F happens at 2, but does not initiate B: HoldsAt(A,2) is false."));
    CHECK(has_line(told, "E could initiate A, but does not happen from 0 to 1."));
    CHECK(has_line(told, "completion Happens"));
    CHECK(has_line(told, "It stays so from 0 to 4"));
  }
}

TEST_CASE("A story names the true disjunct and the witness, and no false disjunct") {
  const std::string door =
      "#include <dec>. time(0; 5). person(ann; bob). fluent(open; key; card; pass(ann; bob)). event(push). "
      "#closed staff/1. staff(bob). happens(push,0). "
      "fluent(F) -> (holdsAt(F,0) <-> F = card | F = pass(bob)) & not releasedAt(F,0).\n";
  const auto told = [&](const std::string& condition) {
    std::string text;
    for (const StoryLine& line : explain(input_of(door + condition + " -> initiates(push,open,0)."),
                                         {.why = "holdsAt(open,5)"}, deadline())
                                     .story)
      text += line.text + " ";
    return text;
  };
  const std::string start = "open holds at 5. push at 0 initiates open. push happens at 0. ";
  CHECK(told("holdsAt(key,0) | holdsAt(card,0)") == start + "card holds at 0. ");
  CHECK(told("?[P]:holdsAt(pass(P),0)") == start + "pass(bob) holds at 0. ");
  CHECK(told("1 {P : holdsAt(pass(P),0)}") == start + "pass(bob) holds at 0. ");
  CHECK(told("holdsAt(key,0) | staff(bob)") == start + "staff(bob) is true. ");
}

TEST_CASE("Events are said to be closed only where they are") {
  const std::string lamp =
      "#include <dec>. time(0..2). fluent(lit). event(on). time(T) -> initiates(on,lit,T). "
      "not holdsAt(lit,0). not releasedAt(lit,0). ";
  const auto told = [&](const std::string& events) {
    return explain(input_of(lamp + events), {.why = "not holdsAt(lit,2)"}, deadline()).story.back().text;
  };
  CHECK(told("") == "Only the events happen that a rule derives.");
  CHECK(told("{happens(on,0..1)}.") == "The events are open, and it does happen then in another model.");
  CHECK(told("happens(on,0) :- not idle. idle :- not happens(on,0).") ==
        "The events are open, and it does happen then in another model.");
  const std::string clash = lamp + "holdsAt(lit,2). :- happens(on,T). ";
  CHECK(contains(explain(input_of(lamp + "holdsAt(lit,2)."), {}, deadline()).summary,
                 "the only events and effects"));
  CHECK(!contains(explain(input_of(clash + "{happens(on,0)}."), {}, deadline()).summary, "the only events"));
}

TEST_CASE("What opens the events is read off the ground rules") {
  const std::string lamp =
      "#include <dec>. time(0..3). fluent(lit). event(on). time(T) -> initiates(on,lit,T). "
      "not holdsAt(lit,0). not releasedAt(lit,0). ";
  for (const char* events : {"happens(on,T) | idle(T) :- step(T).",
                             "happens(on,T) :- step(T), not idle(T). idle(T) :- step(T), not happens(on,T).",
                             "{press(T)} :- step(T). happens(on,T) :- press(T)."}) {
    INFO(events);
    const std::string theory = lamp + events + " :- happens(on,T). ";
    const Explanation told = explain(input_of(theory), {.why = "holdsAt(lit,2)"}, deadline());
    CHECK(has_line(told, "The events are open, but no model has it then."));
    CHECK(!has_line(told, "Only the events happen"));
    CHECK(!has_line(told, "A trigger does not fire: idle"));
    CHECK(!has_line(told, "for example: idle(1) is true."));
  }
  const Explanation closed =
      explain(input_of(lamp + "{happens(on,T)} :- step(T), T > 5. holdsAt(lit,3)."), {}, deadline());
  CHECK(contains(closed.summary, "the only events and effects"));
}

TEST_CASE("A story prefers what is forced to what is accidental") {
  const std::string start =
      "#include <dec>. time(0..2). fluent(a; b; o). event(d; e). fluent(F) -> not releasedAt(F,0). "
      "holdsAt(b,0). not holdsAt(o,0). happens(e,1).\n";
  for (const char* effects : {"not holdsAt(a,1) | holdsAt(b,1) -> initiates(e,o,1).",
                              "holdsAt(a,1) | holdsAt(b,1) -> initiates(e,o,1).",
                              "not holdsAt(a,1) -> initiates(e,o,1).\nholdsAt(b,1) -> initiates(e,o,1).",
                              "{happens(d,1)}.\ninitiates(d,o,1).\nholdsAt(b,1) -> initiates(e,o,1)."})
    for (const Explanation& told :
         {explain(input_of(start + effects), {.why = "holdsAt(o,2)"}, deadline()),
          explain(input_of(start + effects + "\nnot holdsAt(o,2)."), {}, deadline())}) {
      INFO(effects);
      CHECK(has_line(told, "b holds at 1."));
      CHECK(!has_line(told, "a does not hold"));
    }
}

TEST_CASE("A demand for an event at the end of time is told as that") {
  for (const char* demand :
       {"1 {happens(E,T) : event(E)} 1 :- time(T).", "time(T) -> ?[E]:(event(E) & happens(E,T))."}) {
    const Explanation told = explain(
        input_of(std::string("#include <dec>. time(0..3). event(on; off). ") + demand), {}, deadline());
    CHECK(has_line(told, "cannot be met at time 3"));
    CHECK(has_line(told, "That is the end of time"));
  }
}

TEST_CASE("More time is found however the end and the goal are written") {
  const auto hint = [](const std::string& rest) {
    return explain(
               input_of("#include <dec>. room(1..4). fluent(in(R)) :- room(R). event(go(R)) :- room(R). "
                        "room(R) & time(T) -> initiates(go(R),in(R),T). {happens(E,T)} :- event(E), step(T). "
                        ":- happens(go(R),T), not holdsAt(in(R-1),T). "
                        "fluent(F) -> (holdsAt(F,0) <-> F = in(1)) & not releasedAt(F,0). " +
                        rest),
               {}, deadline())
        .summary;
  };
  for (const char* goal : {"?[T]:holdsAt(in(4),T).", "time(T) & not step(T) -> holdsAt(in(4),T).",
                           "last(T) :- time(T), not time(T+1). :- last(T), not holdsAt(in(4),T)."})
    CHECK(contains(hint(std::string("time(0..1). ") + goal), "up to 3, there is a model."));
  CHECK(contains(hint("#const first = 0. #const n = 2. time(first..n). holdsAt(in(4),n)."), "n=3..3"));
  CHECK(contains(hint("#const dt = 100. #const n = 100. time(T) :- T = 0..n, T \\ dt = 0. holdsAt(in(4),n)."),
                 "n=300..300"));
  CHECK(contains(hint("#const n = 2. time(0..n). holdsAt(in(4),2)."), "at 2 is said of 3 instead"));
  const std::string by_last = "time(0..M) :- last(M). :- last(T), not holdsAt(in(4),T). ";
  CHECK(contains(hint(by_last + "last(2)."), "last(3) in place of last(2)"));
  CHECK(contains(hint(by_last + "#const n = 2. last(n)."), "n=3..3"));
}

TEST_CASE("Moving one side of a contradiction is no want of time") {
  for (const char* goals : {"obs(lit,3). obs(F,T) -> holdsAt(F,T). not holdsAt(lit,3).",
                            "obs(lit,3; lit,5). obs(F,T) & time(T) -> holdsAt(F,T). not holdsAt(lit,3).",
                            "obs(dark,3). obs(F,T) -> holdsAt(F,T). not holdsAt(lit,3).",
                            "holdsAt(lit,3). not holdsAt(lit,3)."}) {
    INFO(goals);
    const Explanation told = explain(
        input_of(std::string("#include <dec>. time(0..3). fluent(lit; dark). event(on; off). "
                             "time(T) -> initiates(on,lit,T) & initiates(on,dark,T) & terminates(off,lit,T) "
                             "& terminates(off,dark,T). "
                             "{happens(E,T)} :- event(E), step(T). holdsAt(lit,0) <-> holdsAt(dark,0). "
                             "fluent(F) -> not releasedAt(F,0). ") +
                 goals),
        {}, deadline());
    CHECK(told.status != ExplainStatus::Satisfiable);
    CHECK(!contains(told.summary, "more time"));
  }
}

TEST_CASE("A plan that fails for want of time is told a horizon that has a model") {
  const auto walk = [](const std::string& end, const std::string& rest = "") {
    return input_of("#include <dec>. #const n = 2. time(0.." + end +
                    "). room(1..12). fluent(in(R)) :- room(R). "
                    "event(go(R)) :- room(R). room(R) & time(T) -> initiates(go(R),in(R),T). event(E) & "
                    "step(T) -> {happens(E,T)}. "
                    "happens(go(R),T) -> holdsAt(in(R-1),T). fluent(F) -> (holdsAt(F,0) <-> F = in(1)) & not "
                    "releasedAt(F,0). "
                    "holdsAt(in(12)," +
                    end + "). " + rest);
  };
  CHECK(contains(explain(walk("2"), {}, deadline()).summary, "a longer horizon, up to 11,"));
  CHECK(contains(explain(walk("n"), {}, deadline()).summary, "--horizon n=11..11"));
  CHECK(contains(explain(walk("n"), {.horizon = Horizon{"n", 0, 5}}, deadline()).summary,
                 "--horizon n=11..11"));
  CHECK(solve(walk("n"), {.horizon = Horizon{"n", 0, 20}}, {}).horizon == 11);
  CHECK(!contains(explain(walk("2", ":- happens(go(3),T)."), {}, deadline()).summary, "more time"));
  const std::string two_steps =
      "load foundations/Root.e\nload foundations/EC.e\nfluent A()\nfluent B()\nevent E()\n"
      "[time] Initiates(E(),A(),time).\n[time] HoldsAt(A(),time) -> Initiates(E(),B(),time).\n"
      "[fluent] !HoldsAt(fluent,0).\nHoldsAt(B(),1).\nrange time 0 1\n";
  CHECK(contains(explain(input_of(two_steps, "t.e"), {}, deadline()).summary, "--horizon 2..2"));
  CHECK(!contains(explain(input_of(two_steps + "completion Happens\n", "t.e"), {}, deadline()).summary,
                  "more time"));
}

TEST_CASE("An event or a fluent that is not declared is caught") {
  const std::string story =
      "#include <dec>. time(0..2). fluent(on(a)). event(push). initiates(push,on(a),0). ";
  CHECK(contains(error_of([&] { explain(input_of(story), {.why = "holdsAt(on(b),1)"}, deadline()); }),
                 "did you mean on(a)?"));
  CHECK(warnings_of(input_of(story + "happens(push,0).")).empty());
  CHECK(contains(warnings_of(input_of(story + "happens(psh,0).")).at(0).message, "did you mean push?"));
}

TEST_CASE("A long quiet timeline is folded, and differences are marked") {
  Timeline quiet;
  for (std::int64_t time = 0; time <= 200; ++time) quiet.timepoints.push_back({time, {"a", "b", "c", "d"}});
  Timeline busy = quiet;
  busy.timepoints[50].events = {"go(1)", "stop"};
  CHECK(to_text(selected(busy, {}, Strings{"go"}), {true, &quiet}) ==
        "Always true: a b c d\n  0\n  1  (no change up to 49)\n 50  happens go(1) *\n 51  (no change up to "
        "200)\n");
  CHECK(contains(to_text(quiet, {true, &busy}), " 50  (not: happens go(1)) *\n"));
  const std::string unfolded = to_text(quiet);
  CHECK(std::ranges::count(unfolded, '\n') == 204);
}

}  // namespace smcirc::test
