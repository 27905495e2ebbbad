// The tuned engine and the literal loop against brute force from the definitions.
#include <algorithm>

#include "support/property.hpp"

namespace smcirc::test {
namespace {

/// A theory outside the semantics' language must be outside it for every engine.
Outcome engines_agree(const Input& input, bool may_be_outside = false) {
  if (may_be_outside && !error_of(input).empty()) {
    const bool agreed = !error_of([&] { models(input, Engine::Reference); }).empty();
    return {agreed ? "" : error_of(input), "outside"};
  }
  const Models expected = models(input, Engine::Reference);
  const Outcome tuned = same_models(models(input, Engine::Cegar), expected, "cegar");
  return tuned.failure.empty() ? same_models(models(input, Engine::Plain), expected, "plain") : tuned;
}

void check_engines(int count, Theory (Generator::*family)(), Semantics semantics,
                   bool may_be_outside = false) {
  INFO(to_string(semantics));
  for_all(count, {"models"}, family, [&](const Theory& theory, std::uint32_t) {
    return engines_agree(input_of(to_text(theory), semantics), may_be_outside);
  });
}

}  // namespace

TEST_CASE("The engines agree on sentences", "[property]") {
  for (const Semantics semantics : {Semantics::Sm, Semantics::Circ, Semantics::Classical})
    check_engines(1000, &Generator::sentences, semantics);
}

TEST_CASE("The engines agree on intensional, varied and prioritized predicates", "[property]") {
  for_all(2000, {"models"}, &Generator::sentences, [](const Theory& theory, std::uint32_t seed) {
    Input input = input_of(to_text(theory));
    Generator choice(seed + 1);
    if (seed % 3 == 0)
      input.intensional = choice.pick({"p/1", "q/1,r/0", "p/1,r/0,s/0"});
    else
      input.minimize = choice.pick({"p/1", "p/1,r/0", "p/1>r/0", "r/0>p/1"});
    if (seed % 3 == 1) input.vary = choice.pick({"q/1", "s/0", "q/1,s/0"});
    return engines_agree(input);
  });
}

TEST_CASE("The engines agree on blocks", "[property]") {
  check_engines(1500, &Generator::blocks, Semantics::Sm);
}

TEST_CASE("The engines agree on counting", "[property]") {
  for (const Semantics semantics : {Semantics::Sm, Semantics::Flp, Semantics::Circ})
    check_engines(1000, &Generator::raspl_program, semantics);
  check_engines(1000, &Generator::regular_program, Semantics::Syrjanen, true);
}

TEST_CASE("The engines agree on sets", "[property]") {
  for (const Semantics semantics : {Semantics::Alog, Semantics::Slog})
    check_engines(1500, &Generator::set_program, semantics);
  for (const Semantics semantics : {Semantics::Sm, Semantics::Flp})
    check_engines(1000, &Generator::set_program, semantics, true);
}

TEST_CASE("The engines agree on SCI", "[property]") {
  check_engines(2000, &Generator::sci_program, Semantics::Sci, true);
}

TEST_CASE("The engines agree on clingo's constructs", "[property]") {
  for_all(2000, {"models", "no model"}, &Generator::clingo_program, [](const Theory& theory, std::uint32_t) {
    return engines_agree(input_of(to_text(theory) + "#universe 1..3."));
  });
}

TEST_CASE("The shortcuts of the search keep the models", "[property]") {
  for_all(
      600, {"models", "no model"}, [](Generator& g) { return g.search_problem(8 + g.below(2)); },
      [](const Theory& theory, std::uint32_t) { return engines_agree(input_of(to_text(theory))); });
}

TEST_CASE("The shortcuts of circumscription keep the models", "[property]") {
  for_all(
      500, {"models"}, [](Generator& g) { return g.clauses(2 + g.below(4)); },
      [](const Theory& theory, std::uint32_t seed) {
        Input input = input_of(to_text(theory));
        input.minimize = seed % 2 == 0 ? "m/1,n/1" : "m/1>n/1";
        input.vary = "z/1";
        input.show = "m/1,n/1,f/1";
        const Engine oracle = contains(to_text(theory), "0..1") ? Engine::Reference : Engine::Plain;
        return same_models(models(input, {.project = true, .threads = 1 + seed % 3 / 2}),
                           projected_models(input, oracle), "cegar");
      });
}

TEST_CASE("Consequences, projection and queries follow from the models", "[property]") {
  for_all(1000, {"models"}, &Generator::sentences, [](const Theory& theory, std::uint32_t seed) -> Outcome {
    Input input = input_of(to_text(theory), seed % 2 == 0 ? Semantics::Sm : Semantics::Circ);
    input.show = "r/0";
    const Models all = models(input, Engine::Reference);
    const std::set<std::string> distinct(all.begin(), all.end());
    const auto one = [&](bool has_r) { return all.empty() ? Models() : Models{has_r ? "r" : ""}; };
    if (models(input, {.enum_mode = EnumMode::Brave}) != one(all.contains("r")))
      return {"brave consequences", ""};
    if (models(input, {.enum_mode = EnumMode::Cautious}) != one(!all.contains("")))
      return {"cautious consequences", ""};
    if ((query(input, "r", {}, deadline()).status == QueryStatus::NotEntailed) != all.contains(""))
      return {"the query", ""};
    return same_models(projected_models(input), Models(distinct.begin(), distinct.end()), "projection");
  });
}

}  // namespace smcirc::test
