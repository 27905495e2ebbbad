#include "front/report/clingo_layout.hpp"
#include "front/report/page.hpp"

namespace smcirc::views {
namespace {

using report::Page;

class TextView final : public View {
 public:
  explicit TextView(const options::Request& request) : request_(request) {
    if (request.format != options::Format::Text || request.verbosity == 0) layout_.emplace(request);
  }

  std::string unknown(const std::string& reason) override {
    return is_silent() ? "" : "UNKNOWN\n" + reason + "\n";
  }

  std::string model(const Model& model, std::size_t number) override {
    if (layout_) return is_silent() ? "" : layout_->model(model, number);
    const EnumMode mode = request_.solve.enum_mode;
    std::string text = fmt::format("Answer: {}", number);
    if (mode != EnumMode::Models)
      text = mode == EnumMode::Brave ? "Brave consequences:" : "Cautious consequences:";
    if (number == 1) first_timeline_.reset();
    text += (first_timeline_ && shows_timelines() ? " (* differs from answer 1)\n" : "\n") + body_of(model);
    if (number == 1) first_timeline_ = model.timeline;
    return text;
  }

  std::string result(const Result& result) override {
    return is_silent() ? "" : std::visit([this](const auto& one) { return this->text_of(one); }, result);
  }

 private:
  [[nodiscard]] bool is_silent() const { return request_.format == options::Format::Nothing; }
  [[nodiscard]] bool shows_timelines() const { return request_.solve.timeline.value_or(true); }

  std::string text_of(const SolveResult& result) {
    if (layout_) return layout_->result(result) + text_of(result.statistics);
    Page page;
    page.line("{}\n", to_string(result.status));
    page.field("Models", fmt::format("{}{}", result.models, result.more ? "+" : ""));
    if (!result.costs.empty()) {
      page.field("  Optimum", result.optimal_models > 0 ? "yes" : "unknown");
      page.field("  Optimal", std::to_string(result.optimal_models));
      page.field("Optimization", fmt::format("{}", fmt::join(result.costs, " ")));
    }
    if (result.horizon) page.field("Horizon", std::to_string(*result.horizon));
    if (result.calls > 1) page.field("Calls", std::to_string(result.calls));
    if (!result.reason.empty()) page.field("Reason", result.reason);
    return page.text() + text_of(result.statistics);
  }

  std::string text_of(const QueryResult& result) {
    Page page;
    if (result.countermodel && request_.quiet < 2)
      page.write("Countermodel:\n" + body_of(*result.countermodel));
    page.line("{}", to_string(result.status));
    if (!result.new_individuals.empty())
      page.line("The countermodel's universe also has {}.", fmt::join(result.new_individuals, ", "));
    if (result.status == QueryStatus::Entailed && request_.solve.fresh > 0)
      page.line("It holds with up to {} more individuals. Nothing is claimed of larger universes.",
                request_.solve.fresh);
    if (result.status == QueryStatus::Inconsistent)
      page.line("The theory has no model; 'smcirc explain' tells why.");
    if (result.status != QueryStatus::Unknown) page.line("Scope: {}.", result.scope);
    if (!result.reason.empty()) page.field("Reason", result.reason);
    return page.text() + text_of(result.statistics);
  }

  static std::string text_of(const std::vector<ClaimSummary>& claims) {
    Page page;
    for (const ClaimSummary& claim : claims)
      page.line("{}  ({})\n    {}", claim.name, claim.source, claim.statement);
    return page.text();
  }

  static std::string text_of(const Comparison& table) { return to_text(table); }
  static std::string text_of(const EquivalenceResult& result) { return to_text(result); }
  static std::string text_of(const TranslationResult& result) {
    return result.text.value_or("UNKNOWN: " + result.reason + "\n");
  }
  std::string text_of(const VerifyResult& result) { return to_text(result, request_.verify); }
  std::string text_of(const Explanation& explanation) { return to_text(explanation, !request_.no_fold); }
  std::string text_of(const Analysis& analysis) {
    return request_.graph && analysis.unknown.empty() ? analysis.dependency_graph : to_text(analysis);
  }

  [[nodiscard]] std::string body_of(const Model& model) const {
    std::string text =
        model.timeline && shows_timelines()
            ? to_text(*model.timeline, {!request_.no_fold, first_timeline_ ? &*first_timeline_ : nullptr})
            : fmt::format("{}\n", fmt::join(model.atoms, " "));
    if (!model.costs.empty())
      text +=
          fmt::format("Optimization: {}{}\n", fmt::join(model.costs, " "), model.optimal ? " (optimal)" : "");
    return text;
  }

  std::string text_of(const Statistics& statistics) {
    if (!request_.statistics) return {};
    Page page;
    page.field("Atoms", std::to_string(statistics.atoms));
    page.field("Rules", std::to_string(statistics.rules));
    page.field("Candidates", std::to_string(statistics.candidates));
    page.field("Refinements", std::to_string(statistics.refinements));
    page.field("Z3 calls", std::to_string(statistics.z3_calls));
    if (statistics.cadical_calls > 0)
      page.field("CaDiCaL", std::to_string(statistics.cadical_calls) + " calls");
    if (request_.solve.threads > 1) page.field("Races", std::to_string(statistics.races));
    page.field("Grounding", fmt::format("{:.3f} s", statistics.ground_seconds));
    page.field("Solving", fmt::format("{:.3f} s", statistics.solve_seconds));
    return page.text();
  }

  const options::Request& request_;
  std::optional<ClingoLayout> layout_;
  std::optional<Timeline> first_timeline_;
};

}  // namespace

std::unique_ptr<View> text_view(const options::Request& request) {
  return std::make_unique<TextView>(request);
}

}  // namespace smcirc::views
