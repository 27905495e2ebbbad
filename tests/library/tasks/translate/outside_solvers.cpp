// smcirc beside clingo, and its exports run by clingo, depqbf and z3. Skipped where those are not installed.
#include "support/clingo_grammar.hpp"
#include "support/outside.hpp"
#include "support/property.hpp"
#include "support/second_order.hpp"

namespace smcirc::test {
namespace {

Models sorted_atoms(const Models& models) {
  Models sorted;
  for (const std::string& model : models) sorted.insert(in_text_order(model));
  return sorted;
}

Outcome agrees_with_clingo(const Theory& theory, std::uint32_t /*seed*/) {
  return same_models(sorted_atoms(models(to_text(theory))), clingo_models(to_text(theory)), "smcirc");
}

/// A constraint is added, so that both answers are common.
void check_export(const std::string& form, const std::string& command, const std::string& yes,
                  const std::string& no) {
  const std::vector<std::pair<Theory (Generator::*)(), Semantics>> families{
      {&Generator::sentences, Semantics::Sm},
      {&Generator::sentences, Semantics::Circ},
      {&Generator::blocks, Semantics::Sm},
      {&Generator::raspl_program, Semantics::Flp},
      {&Generator::set_program, Semantics::Alog}};
  for (const auto& family : families)
    for_all(40, {"models", "no model"}, family.first,
            [&](const Theory& theory, std::uint32_t seed) -> Outcome {
              const Input input =
                  input_of(to_text(theory) + (seed % 2 == 0 ? ":- not r." : ":- s."), family.second);
              const bool none = models(input, Engine::Reference).empty();
              const std::string answer =
                  output_of(command, translate(input, form, deadline()).text.value_or("unknown"));
              return {answer == (none ? no : yes) ? "" : command + " says " + answer,
                      none ? "no model" : "models"};
            });
  for_all(80, {"models"}, second_order_sentences, [&](const Theory& theory, std::uint32_t) -> Outcome {
    const Input input = input_of(to_text(theory));
    const bool none = models(input, Engine::Reference).empty();
    const std::string answer =
        output_of(command, translate(input, form, deadline()).text.value_or("unknown"));
    return {answer == (none ? no : yes) ? "" : command + " says " + answer, none ? "no model" : "models"};
  });
}

}  // namespace

TEST_CASE("Random programs have clingo's answer sets", "[clingo]") {
  if (is_missing("clingo")) return;
  for_all(2000, {"models", "no model"}, &Generator::clingo_program, agrees_with_clingo);
  for_all(
      300, {"models", "no model"}, [](Generator& g) { return g.search_problem(12 + g.below(8)); },
      agrees_with_clingo);
}

TEST_CASE("Large sums have clingo's answer sets", "[clingo]") {
  if (!is_missing("clingo")) for_all(25, {"models"}, &Generator::knapsack, agrees_with_clingo);
}

TEST_CASE("clingo runs the translation into rules", "[clingo]") {
  if (is_missing("clingo")) return;
  for (const auto family : {&Generator::sentences, &Generator::raspl_program, &Generator::clingo_program})
    for_all(200, {"models"}, family, [](const Theory& theory, std::uint32_t) {
      const Input input = input_of(to_text(theory));
      if (needs_set_atom_in_head(input)) return Outcome{"", "refused"};
      const std::string text = translate(input, "clingo", deadline()).text.value_or("unknown");
      return same_models(clingo_models(text), sorted_atoms(models(input)), text);
    });
}

TEST_CASE("Programs over the whole grammar have clingo's answer sets", "[clingo]") {
  if (is_missing("clingo")) return;
  for_all(1500, {"models"}, whole_clingo_grammar, agrees_with_clingo);
  for_all(200, {"models"}, clingo_directives, agrees_with_clingo);
  for_all(200, {"models"}, incremental_program, agrees_with_clingo);
}

TEST_CASE("depqbf decides the QDIMACS export alike", "[depqbf]") {
  if (!is_missing("depqbf")) check_export("qdimacs", "depqbf", "SAT\n", "UNSAT\n");
}

TEST_CASE("z3 decides the SMT-LIB export alike", "[z3]") {
  if (!is_missing("z3")) check_export("smtlib", "z3 -in", "sat\n", "unsat\n");
}

TEST_CASE("A ground condition is written by its fewer cases, or refused at its place") {
  const auto with_pairs = [](int count, const std::string& inner, const std::string& outer) {
    Strings pairs;
    for (int i = 1; i <= count; ++i)
      pairs.push_back("(a(" + std::to_string(i) + ")" + inner + "b(" + std::to_string(i) + "))");
    return "(" + joined(pairs, outer) + ")";
  };
  const auto shown = [](int count, const std::string& condition) {
    return input_of("{a(1.." + std::to_string(count) + "); b(1.." + std::to_string(count) +
                    "); c; d}.\n#show ok : c, (d | " + condition + ").");
  };
  const Input small = shown(3, with_pairs(3, " | ", " & "));
  CHECK(models(input_of(translate(small, "ground").text.value_or(""))) == models(small));
  CHECK(translate(shown(36, with_pairs(36, " | ", " & ")), "ground").text.value_or("").size() < 10'000);
  const Input both = shown(36, with_pairs(36, " | ", " & ") + " | " + with_pairs(36, " & not ", " | "));
  CHECK(contains(error_of([&] { translate(both, "ground"); }), "test.lp:2:1"));
}

}  // namespace smcirc::test
