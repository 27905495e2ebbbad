// smcirc beside clingo, and its exports run by clingo, depqbf and z3. Skipped where those are not installed.
#include <unistd.h>

#include <array>
#include <cstdio>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <sstream>

#include "support/clingo_grammar.hpp"
#include "support/property.hpp"
#include "support/second_order.hpp"

namespace smcirc::test {
namespace {

std::string output_of(const std::string& command, const std::string& text) {
  const std::filesystem::path path =
      std::filesystem::temp_directory_path() / ("smcirc-test-" + std::to_string(getpid()));
  std::ofstream(path) << text;
  std::string output;
  if (FILE* pipe = popen((command + " <'" + path.string() + "' 2>&1").c_str(), "r")) {
    std::array<char, 4096> buffer{};
    while (const std::size_t size = std::fread(buffer.data(), 1, buffer.size(), pipe))
      output.append(buffer.data(), size);
    pclose(pipe);
  }
  std::filesystem::remove(path);
  return output;
}

bool is_missing(const std::string& tool) {
  if (!output_of("command -v " + tool, "").empty()) return false;
  WARN("SKIPPED: " << tool << " is not installed");
  return true;
}

std::string in_text_order(const std::string& model) {
  std::istringstream words(model);
  const std::set<std::string> atoms{std::istream_iterator<std::string>(words), {}};
  return joined({atoms.begin(), atoms.end()}, " ");
}

/// Each model once; when the program optimizes, the optimal ones.
Models clingo_models(const std::string& text) {
  const std::string output = output_of("clingo 0 --opt-mode=optN -W none", text);
  if (!contains(output, "OPTIMUM FOUND") && !contains(output, "SATISFIABLE"))
    throw std::runtime_error(text + output);
  std::map<std::string, std::set<std::string>> by_costs;
  std::string last_costs;
  std::istringstream lines(output);
  for (std::string line; std::getline(lines, line);) {
    if (!line.starts_with("Answer:") || !std::getline(lines, line)) continue;
    if (lines.peek() == 'O') std::getline(lines, last_costs);
    by_costs[last_costs].insert(in_text_order(line));
  }
  return {by_costs[last_costs].begin(), by_costs[last_costs].end()};
}

Models in_text_order(const Models& models) {
  Models sorted;
  for (const std::string& model : models) sorted.insert(in_text_order(model));
  return sorted;
}

Outcome agrees_with_clingo(const Theory& theory, std::uint32_t /*seed*/) {
  return same_models(in_text_order(models(to_text(theory))), clingo_models(to_text(theory)), "smcirc");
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
      return same_models(clingo_models(text), in_text_order(models(input)), text);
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

}  // namespace smcirc::test
