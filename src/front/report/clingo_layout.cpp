#include "front/report/clingo_layout.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <ctime>

namespace smcirc::views {

std::string ClingoLayout::remark(const std::string& line) const {
  return request_.verbosity == 0 ? "" : (is_competition() ? "% " : "") + line + "\n";
}

std::string ClingoLayout::field(const std::string& name, const std::string& value) const {
  return remark(fmt::format("{:{}} : {}", name, is_competition() ? 14 : 12, value));
}

std::string ClingoLayout::opening(std::size_t calls) {
  const std::vector<std::string>& files = request_.files;
  std::string text;
  if (calls_ == 0)
    text = remark("smcirc version " + version()) +
           remark("Reading from " + (files.empty() ? "stdin" : files[0]) + (files.size() > 1 ? " ..." : ""));
  for (; calls_ < calls; ++calls_) text += remark("Solving...");
  return text;
}

std::string ClingoLayout::model(const Model& model, std::size_t number) {
  std::string text = opening(model.call + 1);
  std::string answer = remark(fmt::format("Answer: {}", number));
  consequences_ = model.atoms.size();
  if (is_competition()) {
    answer += fmt::format("ANSWER\n{}{}\n", fmt::join(model.atoms, ". "), model.atoms.empty() ? "" : ".");
    if (model.costs.empty()) return text + answer;
    last_answer_ = answer + fmt::format("COST {}\n", fmt::join(model.costs, " "));
    return text;
  }
  text += answer + fmt::format("{}\n", fmt::join(model.atoms, " "));
  if (request_.solve.enum_mode != EnumMode::Models)
    text += fmt::format("Consequences: [{0};{0}]\n", consequences_);
  return model.costs.empty() ? text : text + fmt::format("Optimization: {}\n", fmt::join(model.costs, " "));
}

std::string ClingoLayout::result(const SolveResult& result) {
  std::string text = opening(result.calls) + last_answer_;
  if (!is_competition() || result.status == SolveStatus::Unknown)
    text += to_string(result.status) + "\n";
  else if (result.status != SolveStatus::Satisfiable)
    text += result.status == SolveStatus::OptimumFound ? "OPTIMUM\n" : "INCONSISTENT\n";
  text += remark("") + field("Models", fmt::format("{}{}", result.models, result.more ? "+" : ""));
  if (const EnumMode mode = request_.solve.enum_mode; mode != EnumMode::Models && result.models > 0)
    text += field(mode == EnumMode::Brave ? "  Brave" : "  Cautious", "yes") +
            field("Consequences", std::to_string(consequences_));
  if (!result.costs.empty()) {
    text += field("  Optimum", result.optimal_models > 0 ? "yes" : "unknown");
    if (result.optimal_models > 1) text += field("  Optimal", std::to_string(result.optimal_models));
    text += field("Optimization", fmt::format("{}", fmt::join(result.costs, " ")));
  }
  const Statistics& statistics = result.statistics;
  const double now = statistics.ground_seconds + statistics.solve_seconds;
  const double first = result.models > 0 ? statistics.first_model_seconds : 0;
  const double unsat = result.more ? 0 : statistics.solve_seconds - statistics.last_model_seconds;
  text += field("Calls", std::to_string(result.calls));
  text += field("Time", fmt::format("{:.3f}s (Solving: {:.2f}s 1st Model: {:.2f}s Unsat: {:.2f}s)", now,
                                    statistics.solve_seconds, first, unsat));
  return text + field("CPU Time", fmt::format("{:.3f}s", static_cast<double>(std::clock()) / CLOCKS_PER_SEC));
}

}  // namespace smcirc::views
