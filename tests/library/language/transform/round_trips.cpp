// What `translate` prints, smcirc reads back with the same models.
#include "support/property.hpp"

namespace smcirc::test {
namespace {

bool is_eliminable(const Input& input) {
  return std::ranges::any_of(analyze(input, deadline()).properties, [](const auto& property) {
    return property.name == "quantifiers-eliminable" && property.value == true;
  });
}

}  // namespace

TEST_CASE("Translations of sentences keep the stable models", "[property]") {
  for (const std::string form : {"theory", "fol", "prenex", "ground", "quantifier-free", "clingo"}) {
    INFO(form);
    for_all(400, {"models"}, &Generator::sentences, [&](const Theory& theory, std::uint32_t) {
      const Input input = input_of(to_text(theory));
      if (form == "quantifier-free" && !is_eliminable(input)) return Outcome{"", "not eliminable"};
      if (form == "clingo" && needs_set_atom_in_head(input)) return Outcome{"", "refused"};
      const std::string text = translate(input, form, deadline()).text.value_or("unknown");
      return same_models(projected_models(input_of(text)), models(input, Engine::Reference), text);
    });
  }
}

TEST_CASE("Printed and ground theories keep their meaning", "[property]") {
  const std::vector<std::pair<Theory (Generator::*)(), Semantics>> families{
      {&Generator::clingo_program, Semantics::Sm},
      {&Generator::blocks, Semantics::Sm},
      {&Generator::set_program, Semantics::Slog},
      {&Generator::raspl_program, Semantics::Flp}};
  for (const auto& family : families)
    for (const std::string form : {"theory", "ground"}) {
      INFO(form << " under " << to_string(family.second));
      for_all(300, {"models"}, family.first, [&](const Theory& theory, std::uint32_t) {
        const Input input = input_of(to_text(theory), family.second);
        const std::string text = translate(input, form, deadline()).text.value_or("unknown");
        return same_models(projected_models(input_of(text)), models(input), text);
      });
    }
}

TEST_CASE("The form for clingo has only integers that clingo has") {
  for (const std::string text : {"p(3000000000).", "q(70000). p(X) :- q(X), X*X > 0.",
                                 "w(1..2). p(S) :- S = #sum {2000000000,X : w(X)}."})
    CHECK(contains(error_of([&] { translate(input_of(text), "clingo", deadline()); }), "32 bits"));
  CHECK(translate(input_of("q(7). p(X*X) :- q(X)."), "clingo", deadline()).text);
}

}  // namespace smcirc::test
