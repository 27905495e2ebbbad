// Explanations name the right things, and agree with the models.

#include <algorithm>

#include "support/property.hpp"

namespace smcirc::test {

TEST_CASE("Explanations name statements and atoms") {
  const Explanation clash = explain(input_of("a.\nc.\nb :- a.\n:- b."), {}, deadline());
  CHECK(clash.status == ExplainStatus::NoClassicalModel);
  REQUIRE(clash.statements.size() == 3);
  CHECK(clash.statements[1].place.line == 3);

  const Input loop = input_of("p :- q. q :- p. r(1). s(X) :- r(X).");
  CHECK(explain(loop, {.model = "p q r(1) s(1)"}, deadline()).unfounded == Strings{"p", "q"});
  const Explanation violated = explain(loop, {.model = "r(1)"}, deadline());
  REQUIRE(violated.status == ExplainStatus::ViolatesStatement);
  CHECK(contains(violated.statements.at(0).instance, "s(1)"));
  const Explanation why = explain(loop, {.why = "s(1)"}, deadline());
  REQUIRE(why.steps.size() == 2);
  CHECK(why.steps[1].premises == Strings{"r(1)"});
}

TEST_CASE("The premises of a step are those of a true disjunct") {
  const auto premises = [](const std::string& text) {
    return explain(input_of(text), {.why = "h"}, deadline()).steps.back().premises;
  };
  CHECK(premises("a. c. {b}. :- b. (a & b) | c -> h.") == Strings{"c"});
  CHECK(premises("p(1..2). q(2). {q(1)}. :- q(1). ?[X]:(p(X) & q(X)) -> h.") == Strings{"p(2)", "q(2)"});
}

TEST_CASE("Why-not names the counterexample to a universal, and no circular derivation") {
  const auto told = [](const std::string& text) {
    Strings lines;
    for (const StoryLine& line : explain(input_of(text), {.why = "not h"}, deadline()).story)
      lines.push_back(line.text);
    return Strings(lines.begin() + 2, lines.end());
  };
  CHECK(told("#closed d/1. d(1..2). ok(1). ![X]:(d(X) -> ok(X)) -> h.").at(0) ==
        "ok(2) is false: no rule has it in its head.");
  CHECK(told("h :- not a. b :- a. b | (c & d) -> a. c. d.") ==
        Strings{"a is true.", "c is true.", "d is true."});
}

TEST_CASE("Explanations agree with the models", "[property]") {
  for_all(500, {"models", "no model"}, &Generator::sentences,
          [](const Theory& theory, std::uint32_t seed) -> Outcome {
            const Input input = input_of(to_text(theory), seed % 2 == 0 ? Semantics::Sm : Semantics::Circ);
            const Models all = models(input, Engine::Reference);
            if ((explain(input, {}, deadline()).status == ExplainStatus::Satisfiable) == all.empty())
              return {"whether there is a model", ""};
            for (const std::string atoms : {"", "r", "p(1) p(2)", "q(1) r s"})
              if ((explain(input, {.model = atoms}, deadline()).status == ExplainStatus::IsModel) !=
                  all.contains(atoms))
                return {"--model " + atoms, ""};
            const bool brave =
                std::ranges::any_of(all, [](const std::string& model) { return contains(model, "r"); });
            if (!all.empty() &&
                (explain(input, {.why = "r"}, deadline()).status == ExplainStatus::AtomIsFalse) == brave)
              return {"--why r", ""};
            return {"", all.empty() ? "no model" : "models"};
          });
}

TEST_CASE("Why-not names the literal that blocks each rule") {
  const Input graph =
      input_of("edge(1,2). edge(2,3). shut(2). reach(1).\nreach(Y) :- reach(X), edge(X,Y), not shut(Y).");
  const Explanation why = explain(graph, {.why = "not reach(3)"}, deadline());
  CHECK(why.status == ExplainStatus::NegationHolds);
  CHECK(why.in_every_model == true);
  REQUIRE(why.story.size() >= 4);
  CHECK(why.story[1].text == "Blocked: reach(2) is false.");
  CHECK(why.story[3].text == "Blocked: shut(2) is true.");
  CHECK(why.story[3].source.place.line == 2);
}

TEST_CASE("An explanation tells in which models it holds, and by which priority") {
  Input input = input_of("a | b.", Semantics::Circ);
  const Explanation some = explain(input, {.why = "a"}, deadline());
  CHECK(some.status == ExplainStatus::Forced);
  CHECK(some.other_model == Strings{"b"});
  input.minimize = "b/0 > a/0";
  const Explanation all = explain(input, {.why = "a"}, deadline());
  CHECK(all.in_every_model == true);
  CHECK(contains(all.summary, "not b (priority level 1)"));
}

TEST_CASE("Cited instances follow from their statements, and scopes are right", "[property]") {
  for (const auto family : {&Generator::sentences, &Generator::clingo_program})
    for_all(250, {"cites"}, family, [](const Theory& theory, std::uint32_t seed) -> Outcome {
      if (contains(to_text(theory), ":~") || contains(to_text(theory), "#show")) return {"", "skipped"};
      const Input input = input_of(to_text(theory), seed % 3 == 0 ? Semantics::Circ : Semantics::Sm);
      const Models all = models(input);
      Outcome outcome;
      for (const std::string atom : {"r", "p(1)", "q(2)"}) {
        if (all.empty() || !contains(to_text(theory), atom.size() == 1 ? " r" : atom.substr(0, 2))) continue;
        const Explanation why = explain(input, {.why = "not " + atom}, deadline());
        const auto with = std::ranges::count_if(
            all, [&](const std::string& model) { return contains(" " + model + " ", " " + atom + " "); });
        if (why.in_every_model != (with == 0 || with == std::ssize(all))) return {"the scope of " + atom, ""};
        if (why.other_model && !all.contains(joined(*why.other_model, " ")))
          return {"the other model for " + atom, ""};
        for (const StoryLine& line : why.story) {
          if (line.source.instance.empty()) continue;
          outcome.kind = "cites";
          const std::string statement = to_text({theory.at(line.source.place.line - 1)});
          std::string universe = "#universe 0..2";  // And the terms that the instance has built.
          const std::optional<TheorySyntax> instance = parse(input_of(line.source.instance));
          for (const std::string& term : instance->universe) universe += ", " + term;
          const std::string cited = statement + universe +
                                    ". #defined p/1. #defined q/1. #defined r/0. #defined s/0. "
                                    "#show p/1. #show q/1. #show r/0. #show s/0.\n";
          if (projected_models(input_of(cited + line.source.instance, Semantics::Classical)) !=
              projected_models(input_of(cited, Semantics::Classical)))
            return {line.source.instance + " does not follow from " + statement, ""};
        }
      }
      return outcome;
    });
}

TEST_CASE("A cited clash has no model, and a classical one needs all its statements", "[property]") {
  for_all(600, {"classical", "stable"}, &Generator::sentences,
          [](const Theory& theory, std::uint32_t seed) -> Outcome {
            Theory constrained = theory;
            constrained.push_back({seed % 2 == 0 ? ":- not r" : ":- not p(1)"});
            const Explanation clash = explain(input_of(to_text(constrained)), {}, deadline());
            if (clash.status == ExplainStatus::Satisfiable) return {"", "models"};
            const bool classical = clash.status == ExplainStatus::NoClassicalModel;
            const auto has_model = [&](std::size_t left_out) {
              std::string text = "#universe 1, 2.\n";
              for (std::size_t i = 0; i < clash.statements.size(); ++i)
                if (i != left_out) text += to_text({constrained.at(clash.statements[i].place.line - 1)});
              return !models(input_of(text, classical ? Semantics::Classical : Semantics::Sm),
                             Engine::Reference)
                          .empty();
            };
            if (has_model(SIZE_MAX)) return {"the cited statements have a model", ""};
            for (std::size_t i = 0; classical && i < clash.statements.size(); ++i)
              if (!has_model(i)) return {"a statement can be left out", ""};
            return {"", classical ? "classical" : "stable"};
          });
}

}  // namespace smcirc::test
