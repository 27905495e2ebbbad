#include "front/report/page.hpp"
#include "smcirc/report.hpp"

namespace smcirc {

using namespace report;

namespace {

std::string list_or_none(const std::vector<std::string>& items) {
  return items.empty() ? "none" : fmt::format("{}", fmt::join(items, ", "));
}

void print_coverage(const EquivalenceResult& result, Page& page) {
  if (!result.assumed_guide.empty())
    page.write("\nThe guide that was assumed:\n" + indented(result.assumed_guide, 2));
  else if (!result.inputs.empty() || !result.outputs.empty())
    page.line("\nInputs: {}. Outputs: {}. Placeholders: {}.", list_or_none(result.inputs),
              list_or_none(result.outputs), list_or_none(result.placeholders));
  const char* heading = "Assumed:\n";
  for (const std::string& limit : result.assumed) page.line("{}  {}", std::exchange(heading, ""), limit);
}

}  // namespace

std::string to_text(const EquivalenceResult& result) {
  Page page;
  const bool equivalent = result.status == EquivalenceStatus::Equivalent;
  page.line("{}{}", to_string(result.status), equivalent ? fmt::format(" ({})", scope_of(result)) : "");
  page.line("{}", result.established);
  if (!result.fault.empty()) page.line("{}", result.fault);
  for (const std::string& step : result.argument) page.line("- {}", step);
  const char* heading = equivalent ? "\nNot proved, and not needed:\n" : "\nOpen obligations:\n";
  for (const Obligation& obligation : result.obligations)
    if (obligation.status == ObligationStatus::Open && !result.counterexample)
      page.line("{}  {}: {}", std::exchange(heading, ""), obligation.name, obligation.description);
  print_coverage(result, page);
  if (!result.counterexample) return page.text();
  const Counterexample& found = *result.counterexample;
  if (const std::optional<HereAndThere>& pair = found.pair) {
    page.line("\nThe pair\n  here:  {}\n  there: {}", braced(pair->here), braced(pair->there));
    page.line("satisfies the {} side and violates, on the {},",
              to_string(pair->violated == Side::Left ? Side::Right : Side::Left), to_string(pair->violated));
    page.line("  {}", cited(pair->statement));
    if (!pair->instance.empty()) page.line("  instance: {}", pair->instance);
  }
  if (found.context.empty())
    page.line("\nWith nothing added,");
  else
    page.write("\nIn the context\n" + indented(found.context, 2));
  if (!found.other_costs) {
    page.line("only the {} side has the model\n  {}", to_string(found.only_in), braced(found.model));
    return page.text();
  }
  page.line("the model\n  {}\ncosts {} on the {} side, and {} on the other.", braced(found.model),
            fmt::join(found.costs, ", "), to_string(found.only_in), fmt::join(*found.other_costs, ", "));
  return page.text();
}

}  // namespace smcirc
