#include <fmt/format.h>
#include <fmt/ranges.h>

#include <utility>

#include "clingo_layout.hpp"
#include "printer.hpp"

namespace smcirc::cli {
namespace {

class TextPrinter final : public Printer {
 public:
  TextPrinter(const Arguments& arguments, Console& console) : arguments_(arguments), console_(console) {
    if (arguments.format != Format::Text || arguments.terse) layout_.emplace(arguments);
  }

  void give_up(const std::string& reason) override {
    if (arguments_.format != Format::Nothing) line("UNKNOWN\n{}", reason);
  }

  void print(const Model& model, std::size_t number) override {
    if (layout_) return console_.write_soon(layout_->model(model, number));
    const EnumMode mode = arguments_.solve.enum_mode;
    std::string text = fmt::format("Answer: {}\n", number);
    if (mode != EnumMode::Models)
      text = mode == EnumMode::Brave ? "Brave consequences:\n" : "Cautious consequences:\n";
    if (number == 1) first_timeline_.reset();
    if (first_timeline_ && arguments_.timeline_text)
      text.insert(text.size() - 1, " (* differs from answer 1)");
    console_.write_soon(text + body_of(model));
    if (number == 1) first_timeline_ = model.timeline;
  }

  void print(const SolveResult& result) override {
    if (layout_) {
      console_.write(layout_->result(result));
      if (!result.reason.empty()) console_.report("smcirc: note: " + result.reason + "\n");
      return arguments_.format == Format::Nothing ? void() : print(result.statistics);
    }
    line("{}\n", to_string(result.status));
    field("Models", fmt::format("{}{}", result.models, result.more ? "+" : ""));
    if (!result.costs.empty()) {
      field("  Optimum", result.optimal_models > 0 ? "yes" : "unknown");
      field("  Optimal", std::to_string(result.optimal_models));
      field("Optimization", fmt::format("{}", fmt::join(result.costs, " ")));
    }
    if (result.horizon) field("Horizon", std::to_string(*result.horizon));
    if (result.calls > 1) field("Calls", std::to_string(result.calls));
    if (!result.reason.empty()) field("Reason", result.reason);
    print(result.statistics);
  }

  void print(const QueryResult& result) override {
    if (result.countermodel && arguments_.quiet < 2)
      console_.write("Countermodel:\n" + body_of(*result.countermodel));
    line("{}", to_string(result.status));
    if (!result.new_individuals.empty())
      line("The countermodel's universe also has {}.", fmt::join(result.new_individuals, ", "));
    if (result.status == QueryStatus::Entailed && arguments_.solve.fresh > 0)
      line("It holds with up to {} more individuals. Nothing is claimed of larger universes.",
           arguments_.solve.fresh);
    if (result.status == QueryStatus::Inconsistent)
      line("The theory has no model; 'smcirc explain' tells why.");
    if (result.status != QueryStatus::Unknown) line("Scope: {}.", result.scope);
    if (!result.reason.empty()) field("Reason", result.reason);
    print(result.statistics);
  }

  void print(const Comparison& table) override { console_.write(to_text(table)); }

  void print(const EquivalenceResult& result) override { console_.write(to_text(result)); }

  void print(const std::vector<ClaimSummary>& claims) override {
    for (const ClaimSummary& claim : claims)
      line("{}  ({})\n    {}", claim.name, claim.source, claim.statement);
  }

  void print(const VerifyResult& result) override { console_.write(to_text(result, arguments_.verify)); }

  void print(const Analysis& analysis) override {
    console_.write(arguments_.graph && analysis.unknown.empty() ? analysis.dependency_graph
                                                                : to_text(analysis));
  }

  void print(const TranslationResult& result) override {
    if (result.text)
      console_.write(*result.text);
    else
      line("UNKNOWN: {}", result.reason);
  }

  void print(const Explanation& explanation) override {
    console_.write(to_text(explanation, arguments_.fold));
  }

 private:
  template <class... Args>
  void line(fmt::format_string<Args...> format, Args&&... args) {
    console_.write(fmt::format(format, std::forward<Args>(args)...) + "\n");
  }

  void field(const std::string& name, const std::string& value) { line("{:12} : {}", name, value); }

  [[nodiscard]] std::string body_of(const Model& model) const {
    std::string text =
        model.timeline && arguments_.timeline_text
            ? to_text(*model.timeline, {arguments_.fold, first_timeline_ ? &*first_timeline_ : nullptr})
            : fmt::format("{}\n", fmt::join(model.atoms, " "));
    if (!model.costs.empty())
      text +=
          fmt::format("Optimization: {}{}\n", fmt::join(model.costs, " "), model.optimal ? " (optimal)" : "");
    return text;
  }

  void print(const Statistics& statistics) {
    if (!arguments_.statistics) return;
    field("Atoms", std::to_string(statistics.atoms));
    field("Rules", std::to_string(statistics.rules));
    field("Candidates", std::to_string(statistics.candidates));
    field("Refinements", std::to_string(statistics.refinements));
    field("Z3 calls", std::to_string(statistics.z3_calls));
    if (statistics.cadical_calls > 0) field("CaDiCaL", std::to_string(statistics.cadical_calls) + " calls");
    if (arguments_.solve.threads > 1) field("Races", std::to_string(statistics.races));
    field("Grounding", fmt::format("{:.3f} s", statistics.ground_seconds));
    field("Solving", fmt::format("{:.3f} s", statistics.solve_seconds));
  }

  const Arguments& arguments_;
  Console& console_;
  std::optional<ClingoLayout> layout_;
  std::optional<Timeline> first_timeline_;
};

}  // namespace

std::unique_ptr<Printer> text_printer(const Arguments& arguments, Console& console) {
  return std::make_unique<TextPrinter>(arguments, console);
}

}  // namespace smcirc::cli
