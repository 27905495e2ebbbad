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

}  // namespace smcirc::test
