#include "support/support.hpp"

namespace smcirc::test {

std::string joined(const Strings& parts, const std::string& separator) {
  std::string text;
  for (std::size_t i = 0; i < parts.size(); ++i) text += (i == 0 ? "" : separator) + parts[i];
  return text;
}

bool contains(const std::string& text, const std::string& part) {
  return text.find(part) != std::string::npos;
}

Input input_of(const std::string& text, const std::string& name) {
  Input input;
  input.sources.push_back({name, text});
  return input;
}

Input input_of(const std::string& text, Semantics semantics) {
  Input input = input_of(text);
  input.semantics = semantics;
  return input;
}

const Control& deadline() {
  thread_local Control control;
  control.deadline = std::chrono::steady_clock::now() + std::chrono::minutes(1);
  return control;
}

Models models(const Input& input, SolveOptions options) {
  options.models = 0;
  options.opt_mode = OptMode::OptN;

  Models found;
  const SolveResult result = solve(
      input, options,
      [&](const Model& model) {
        if (model.costs.empty() || model.optimal) found.insert(joined(model.atoms, " "));
        return true;
      },
      deadline());
  if (result.status == SolveStatus::Unknown) throw std::runtime_error("unknown: " + result.reason);
  return found;
}

Models models(const std::string& text) { return models(input_of(text)); }

Models models(const Input& input, Engine engine) { return models(input, {.engine = engine}); }

Models projected_models(const Input& input, Engine engine) {
  return models(input, {.project = true, .engine = engine});
}

std::string to_text(const Models& models) {
  std::string text;
  for (const std::string& model : models) text += "{" + model + "} ";
  return text.empty() ? "no model" : text;
}

std::string error_of(const std::function<void()>& call) {
  try {
    call();
  } catch (const InputError& error) {
    return error.what();
  }
  return "";
}

std::string error_of(const Input& input) {
  return error_of([&] { models(input); });
}

std::vector<Diagnostic> warnings_of(const Input& input) {
  std::vector<Diagnostic> warnings;
  Control control;
  control.on_warning = [&](const Diagnostic& warning) { warnings.push_back(warning); };
  solve(input, {}, {}, control);
  return warnings;
}

}  // namespace smcirc::test
