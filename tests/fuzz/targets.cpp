#include "targets.hpp"

#include <stdexcept>

#include "smcirc/smcirc.hpp"

namespace smcirc::fuzz {
namespace {

Input small_input(const std::string& text) {
  Input input;
  input.sources = {{"fuzz.lp", text}};
  input.limits.ground_size = 3000;
  input.limits.nesting = 60;
  input.limits.term_depth = 20;
  return input;
}

void attempt(const std::function<void(const Control&)>& call) {
  Control control;
  control.deadline = std::chrono::steady_clock::now() + std::chrono::milliseconds(100);
  control.on_warning = [](const Diagnostic& warning) { to_string(warning); };
  try {
    call(control);
  } catch (const InputError& error) {
    if (error.diagnostics().empty()) throw std::logic_error("an error without a message");
  }
}

void solve_few(const Input& input) {
  SolveOptions options;
  options.models = 2;
  attempt([&](const Control& control) {
    solve(
        input, options, [](const Model&) { return true; }, control);
  });
}

/// The length picks the dialect and what else is done with the text.
void exercise_rules(const std::string& text) {
  Input input = small_input(text);
  input.dialect = text.size() % 3 == 0 ? Dialect::Lparse : Dialect::Guess;
  solve_few(input);
  const std::size_t form = text.size() % (translation_forms().size() + 3);
  attempt([&](const Control& control) {
    if (form < translation_forms().size())
      translate(input, translation_forms()[form].name, control);
    else if (form == translation_forms().size())
      analyze(input, control);
    else if (form == translation_forms().size() + 1)
      parse(input, control);
    else
      explain(input, {}, control);
  });
}

/// As a specification, and as an outline.
void exercise_proof(const std::string& bytes) {
  for (const bool as_outline : {false, true})
    attempt([&](const Control& control) {
      EquivalenceOptions options{EquivalenceMode::External,
                                 Source{"fuzz.ug", "input: n -> integer. input: p/1. output: q/1."}, 0, 1};
      options.write_obligations = true;
      Input right = small_input("q(X) :- p(X), X != n.");
      if (as_outline)
        options.outline = Source{"fuzz.po", bytes};
      else
        right.sources = {{"fuzz.spec", bytes}};
      check_equivalence(small_input("a(X) :- p(X). q(X) :- a(X)."), right, options, control);
    });
}

void exercise_options(const std::string& text) {
  Input input = small_input("#const n = 2. p(1..n). {q(X)} :- p(X). r :- q(1).");
  attempt([&](const Control& control) { query(input, text, {}, control); });
  attempt([&](const Control& control) { explain(input, {text, std::nullopt}, control); });
  attempt([&](const Control& control) { explain(input, {std::nullopt, text}, control); });
  if (text.size() % 3 == 0)
    input.minimize = text;
  else
    (text.size() % 3 == 1 ? input.constants : input.universe).push_back(text);
  solve_few(input);
}

}  // namespace

void exercise(std::string_view target, const std::string& bytes) {
  if (target == "rules") return exercise_rules(bytes);
  if (target == "options") return exercise_options(bytes);
  if (target == "dec")
    return solve_few(small_input("load foundations/Root.e\nload foundations/EC.e\n" + bytes));
  if (target == "claim")
    return attempt([&](const Control& control) {
      const Source claim{"fuzz.claim", bytes};
      VerifyOptions options{.threads = 1, .settings = small_input(""), .atoms = 2, .rules = 1};
      options.settings.limits.ground_size = 100'000;  // A family's own definitions count towards it.
      if (summary_of_claim(claim, options).schematic)
        verify_within_bounds(claim, options, control);
      else
        verify_example(claim, small_input("p(a). q(X) :- p(X), not r.\n% Theory Q\nr."), {}, control);
    });
  if (target == "proof") return exercise_proof(bytes);
  if (target != "guide") throw std::invalid_argument("there is no fuzz target called " + std::string(target));
  const EquivalenceOptions options{EquivalenceMode::External, Source{"fuzz.ug", bytes}, 0, 1};
  attempt([&](const Control& control) {
    check_equivalence(small_input("q(X) :- p(X). r(1)."), small_input("q(X) :- p(X), X != n."), options,
                      control);
  });
}

}  // namespace smcirc::fuzz
