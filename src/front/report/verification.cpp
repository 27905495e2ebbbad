#include "front/report/page.hpp"
#include "smcirc/report.hpp"

namespace smcirc {

using namespace report;

namespace {

void print(const DecisionReport& report, const VerifyResult& result, Page& page) {
  const auto counted = [](std::size_t count, const char* noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
  };
  const std::string size = counted(report.atoms, "atom") + " and " + counted(report.rules, "rule");
  if (!report.counterexample.empty()) page.write("\n" + report.counterexample + "\n");
  if (!report.witnesses.empty()) page.line("The formula fails for {}.", fmt::join(report.witnesses, ", "));
  page.line("{}", to_string(result.status));
  if (result.status == VerifyStatus::Holds)
    page.line("{}", report.on_example ? "It holds of this example, which has " + size + "."
                                      : "It holds of every theory of the family with at most " + size +
                                            ". Nothing is claimed of larger ones.");
  if (result.status == VerifyStatus::Counterexample)
    page.line("{}{}", report.on_example ? "" : "It has " + size + ", and none has fewer of both together. ",
              report.confirmed ? "The reference engine confirmed it."
                               : "It is too large for the reference engine to confirm.");
  if (result.status == VerifyStatus::Unknown && report.decided_size > 0)
    page.line("Within {}, it holds wherever they are at most {} together.", size, report.decided_size);
  if (!result.reason.empty()) page.line("{}", result.reason);
}

}  // namespace

std::string to_text(const VerifyResult& result, const VerifyOptions& options) {
  Page page;
  page.line("Claim {}{}", result.claim.name,
            result.claim.source.empty() ? "" : " (" + result.claim.source + ")");
  if (!result.claim.statement.empty()) page.line("  {}", result.claim.statement);
  if (result.search && !result.search->counterexample.empty())
    page.write("\n" + result.search->counterexample + "\n");
  for (const HypothesisResult& hypothesis : result.hypotheses) {
    page.line(
        "Hypothesis {}: {}", hypothesis.name,
        hypothesis.holds ? "holds" : "fails" + std::string(options.drop_hypotheses ? " (dropped)" : ""));
    page.reason(hypothesis.reason, hypothesis.place);
  }
  for (const ConclusionResult& conclusion : result.conclusions) {
    page.line("Conclusion {}: {}", conclusion.text, conclusion.holds ? "holds" : "fails");
    for (const ClaimSide& side : conclusion.sides) {
      page.line("  {}{}", side.expression, side.models.empty() ? ": no models" : ":");
      for (const Texts& model : side.models) page.line("    {}", braced(model));
    }
    page.reason(conclusion.reason, {});
  }
  if (const auto& search = result.search)
    page.line("Generated {} theories; {} {}, and {} of those had models.", search->generated, search->tried,
              options.drop_hypotheses ? "were tried" : "met the hypotheses", search->with_models);
  if (result.decision) {
    print(*result.decision, result, page);
    return page.text();
  }
  page.line("{}", to_string(result.status));
  if (result.status == VerifyStatus::Holds)
    page.line("{}", result.search ? "No counterexample was found. This is evidence, not proof."
                                  : "It holds of this example. This is evidence, not proof.");
  if (result.search && result.search->complete_size > 0)
    page.line("The search was complete up to size {}.", result.search->complete_size);
  if (!result.reason.empty()) page.line("{}", result.reason);
  return page.text();
}

}  // namespace smcirc
