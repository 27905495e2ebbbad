#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <utility>

#include "clingo_layout.hpp"
#include "printer.hpp"
#include "verdicts.hpp"

namespace smcirc::cli {
namespace {

using Texts = std::vector<std::string>;

std::string braced(const Texts& atoms) { return fmt::format("{{{}}}", fmt::join(atoms, ", ")); }

std::string indented(const std::string& text, std::size_t depth) {
  std::string out;
  for (std::size_t start = 0; start < text.size();) {
    const std::size_t end = std::min(text.find('\n', start), text.size());
    out += std::string(depth, ' ') + text.substr(start, end - start) + "\n";
    start = end + 1;
  }
  return out;
}

std::string cited(const Place& place) {
  return place.file.empty() ? "(built in)" : to_string(place) + ": " + place.text;
}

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
    line("{}\n", verdict_of(result.status).word);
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
    line("{}", verdict_of(result.status).word);
    if (!result.new_individuals.empty())
      line("The countermodel's universe also has {}.", fmt::join(result.new_individuals, ", "));
    if (result.status == QueryStatus::Entailed && arguments_.solve.fresh > 0)
      line("It holds with up to {} more individuals. Nothing is claimed of larger universes.",
           arguments_.solve.fresh);
    if (result.status == QueryStatus::Inconsistent)
      line("The theory has no model; 'smcirc explain' tells why.");
    if (!result.reason.empty()) field("Reason", result.reason);
    print(result.statistics);
  }

  void print(const Comparison& table) override {
    constexpr std::size_t widest = 60;
    std::size_t width = 5;
    for (const Comparison::Row& row : table.rows)
      width = std::max(width, std::min(braced(row.atoms).size(), widest));
    const auto print_row = [&](const std::string& label, const auto& cell) {
      std::string text =
          label.size() > width ? label + "\n" + std::string(width, ' ') : fmt::format("{:{}}", label, width);
      for (std::size_t i = 0; i < table.columns.size(); ++i)
        text += fmt::format("  {:{}}", cell(table.columns[i], i),
                            std::max<std::size_t>(table.columns[i].label.size(), 3));
      line("{}", text.substr(0, text.find_last_not_of(' ') + 1));
    };
    print_row("model", [](const Comparison::Column& column, std::size_t) { return column.label; });
    for (const Comparison::Row& row : table.rows)
      print_row(braced(row.atoms), [&](const Comparison::Column& column, std::size_t i) {
        if (row.accepted[i]) return "yes";
        if (!column.complete) return "?";
        return column.inapplicable.empty() ? "no" : "n/a";
      });
    print_row("count", [&](const Comparison::Column& column, std::size_t i) -> std::string {
      if (!column.inapplicable.empty()) return "n/a";
      return fmt::format(
          "{}{}",
          std::ranges::count_if(table.rows, [&](const Comparison::Row& row) { return row.accepted[i]; }),
          column.complete ? "" : "+");
    });
    const char* gap = "\n";
    std::set<std::string> reasons;
    for (const Comparison::Column& column : table.columns)
      if (!column.inapplicable.empty() && reasons.insert(column.inapplicable).second)
        line("{}n/a: {}", std::exchange(gap, ""), column.inapplicable);
    if (!table.reason.empty()) line("UNKNOWN: {}", table.reason);
  }

  void print(const EquivalenceResult& result) override {
    const bool equivalent = result.status == EquivalenceStatus::Equivalent;
    line("{}{}", verdict_of(result.status).word, equivalent ? fmt::format(" ({})", scope_of(result)) : "");
    line("{}", result.established);
    for (const std::string& step : result.argument) line("- {}", step);
    const char* heading = equivalent ? "\nNot proved, and not needed:\n" : "\nOpen obligations:\n";
    for (const Obligation& obligation : result.obligations)
      if (obligation.status == ObligationStatus::Open && !result.counterexample)
        line("{}  {}: {}", std::exchange(heading, ""), obligation.name, obligation.description);
    if (!result.assumed_guide.empty())
      console_.write("\nThe guide that was assumed:\n" + indented(result.assumed_guide, 2));
    if (!result.counterexample) return;
    const Counterexample& found = *result.counterexample;
    if (const std::optional<HereAndThere>& pair = found.pair) {
      line("\nThe pair\n  here:  {}\n  there: {}", braced(pair->here), braced(pair->there));
      line("satisfies the {} side and violates, on the {},",
           name_of(pair->violated == Side::Left ? Side::Right : Side::Left), name_of(pair->violated));
      line("  {}", cited(pair->statement));
      if (!pair->instance.empty()) line("  instance: {}", pair->instance);
    }
    if (found.context.empty())
      line("\nWith nothing added,");
    else
      console_.write("\nIn the context\n" + indented(found.context, 2));
    if (!found.other_costs)
      return line("only the {} side has the model\n  {}", name_of(found.only_in), braced(found.model));
    line("the model\n  {}\ncosts {} on the {} side, and {} on the other.", braced(found.model),
         fmt::join(found.costs, ", "), name_of(found.only_in), fmt::join(*found.other_costs, ", "));
  }

  void print(const std::vector<ClaimSummary>& claims) override {
    for (const ClaimSummary& claim : claims)
      line("{}  ({})\n    {}", claim.name, claim.source, claim.statement);
  }

  void print(const VerifyResult& result) override {
    line("Claim {}{}", result.claim.name,
         result.claim.source.empty() ? "" : " (" + result.claim.source + ")");
    if (!result.claim.statement.empty()) line("  {}", result.claim.statement);
    if (result.search && !result.search->counterexample.empty())
      console_.write("\n" + result.search->counterexample + "\n");
    for (const HypothesisResult& hypothesis : result.hypotheses) {
      line("Hypothesis {}: {}", hypothesis.name,
           hypothesis.holds ? "holds"
                            : "fails" + std::string(arguments_.verify.drop_hypotheses ? " (dropped)" : ""));
      print_reason(hypothesis.reason, hypothesis.place);
    }
    for (const ConclusionResult& conclusion : result.conclusions) {
      line("Conclusion {}: {}", conclusion.text, conclusion.holds ? "holds" : "fails");
      for (const ClaimSide& side : conclusion.sides) {
        line("  {}{}", side.expression, side.models.empty() ? ": no models" : ":");
        for (const Texts& model : side.models) line("    {}", braced(model));
      }
      print_reason(conclusion.reason, {});
    }
    if (const auto& search = result.search)
      line("Generated {} theories; {} {}, and {} of those had models.", search->generated, search->tried,
           arguments_.verify.drop_hypotheses ? "were tried" : "met the hypotheses", search->with_models);
    if (result.decision) return print(*result.decision, result);
    line("{}", verdict_of(result.status).word);
    if (result.status == VerifyStatus::Holds)
      line("{}", result.search ? "No counterexample was found. This is evidence, not proof."
                               : "It holds of this example. This is evidence, not proof.");
    if (result.search && result.search->complete_size > 0)
      line("The search was complete up to size {}.", result.search->complete_size);
    if (!result.reason.empty()) line("{}", result.reason);
  }

  void print(const Analysis& analysis) override {
    if (!analysis.unknown.empty()) return line("UNKNOWN: {}", analysis.unknown);
    if (arguments_.graph) return console_.write(analysis.dependency_graph);
    for (const Property& property : analysis.properties) {
      const char* value = property.value.value_or(false) ? "yes" : "no";
      line("{:24}{}", property.name, property.value ? value : "does not apply");
      print_reason(property.reason, property.place);
    }
    line("\nSplitting sets (and their unions):{}",
         analysis.splitting_sets.empty() ? " only the trivial ones" : "");
    for (const Texts& set : analysis.splitting_sets) line("  {}", braced(set));
    if (!analysis.all_splitting_sets) line("  (the list stops here, and there may be more)");
  }

  void print(const TranslationResult& result) override {
    if (result.text)
      console_.write(*result.text);
    else
      line("UNKNOWN: {}", result.reason);
  }

  void print(const Explanation& explanation) override {
    line("{}\n{}", explanation.headline.empty() ? verdict_of(explanation.status).word : explanation.headline,
         explanation.summary);
    if (explanation.is_about_events)
      print_clash_of_events(explanation);
    else
      print_reasons(explanation);
    for (const StoryLine& told : explanation.story) print(told);
    if (explanation.horizon) field("Horizon", std::to_string(*explanation.horizon));
    if (explanation.timeline && explanation.other_timeline) {
      console_.write("\nThis model:\n" + to_text(*explanation.timeline, {arguments_.fold}));
      console_.write("\nAnother model has it otherwise (* differs):\n" +
                     to_text(*explanation.other_timeline, {arguments_.fold, &*explanation.timeline}));
    }
    if (explanation.is_about_events) return;
    if (explanation.model) field("Model", braced(*explanation.model));
    if (explanation.other_model)
      line("That is not so in every model. Another one is\n  {}", braced(*explanation.other_model));
    else if (explanation.in_every_model && explanation.summary.find("in every model") == std::string::npos)
      line("That is so in every model.");
  }

 private:
  void print(const StoryLine& told) {
    const std::string margin(2 * told.depth + 2, ' ');
    line("{}{}", margin, told.text);
    if (!told.source.place.file.empty()) line("{}  | {}", margin, cited(told.source.place));
    if (!told.source.instance.empty() && told.source.instance != told.source.place.text)
      line("{}  | instance: {}", margin, told.source.instance);
  }

  /// The story tells what the axioms of the calculus do.
  void print_clash_of_events(const Explanation& explanation) {
    if (explanation.in_every_model) return;
    for (const CitedStatement& statement : explanation.statements)
      if (!statement.built_in) line("  {}", cited(statement.place));
    if (std::ranges::any_of(explanation.statements, &CitedStatement::built_in))
      line("  with the axioms of the calculus");
    line("\nHow it comes about:");
  }

  void print_reasons(const Explanation& explanation) {
    for (const CitedStatement& statement : explanation.statements) {
      line("  {}", cited(statement.place));
      if (!statement.instance.empty() && statement.instance != statement.place.text)
        line("    instance: {}", statement.instance);
    }
    for (const DerivationStep& step : explanation.steps) {
      line("  {}{}", step.atom,
           step.premises.empty() ? "" : fmt::format(", from {}", fmt::join(step.premises, ", ")));
      line("    {}", step.rule.place.file.empty() ? "given: it is extensional, or belongs to another block"
                                                  : "by " + cited(step.rule.place));
      if (!step.rule.instance.empty() && step.rule.instance != step.rule.place.text)
        line("    instance: {}", step.rule.instance);
    }
    if (!explanation.unfounded.empty()) field("Unfounded", braced(explanation.unfounded));
    if (explanation.smaller) field("Smaller u", braced(*explanation.smaller));
  }

  template <class... Args>
  void line(fmt::format_string<Args...> format, Args&&... args) {
    console_.write(fmt::format(format, std::forward<Args>(args)...) + "\n");
  }

  void field(const std::string& name, const std::string& value) { line("{:12} : {}", name, value); }

  void print(const DecisionReport& report, const VerifyResult& result) {
    const auto counted = [](std::size_t count, const char* noun) {
      return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
    };
    const std::string size = counted(report.atoms, "atom") + " and " + counted(report.rules, "rule");
    if (!report.counterexample.empty()) console_.write("\n" + report.counterexample + "\n");
    if (!report.witnesses.empty()) line("The formula fails for {}.", fmt::join(report.witnesses, ", "));
    line("{}", verdict_of(result.status).word);
    if (result.status == VerifyStatus::Holds)
      line("{}", report.on_example ? "It holds of this example, which has " + size + "."
                                   : "It holds of every theory of the family with at most " + size +
                                         ". Nothing is claimed of larger ones.");
    if (result.status == VerifyStatus::Counterexample)
      line("{}{}", report.on_example ? "" : "It has " + size + ", and none has fewer of both together. ",
           report.confirmed ? "The reference engine confirmed it."
                            : "It is too large for the reference engine to confirm.");
    if (result.status == VerifyStatus::Unknown && report.decided_size > 0)
      line("Within {}, it holds wherever they are at most {} together.", size, report.decided_size);
    if (!result.reason.empty()) line("{}", result.reason);
  }

  void print_reason(const std::string& reason, const Place& place) {
    if (!reason.empty()) line("  {}", reason);
    if (!place.file.empty()) line("  {}", cited(place));
  }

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
