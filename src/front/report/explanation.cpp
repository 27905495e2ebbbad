#include <algorithm>

#include "front/report/page.hpp"
#include "smcirc/report.hpp"

namespace smcirc {

using namespace report;

namespace {

void print(const StoryLine& told, Page& page) {
  const std::string margin(2 * told.depth + 2, ' ');
  page.line("{}{}", margin, told.text);
  if (!told.source.place.file.empty()) page.line("{}  | {}", margin, cited(told.source.place));
  if (!told.source.instance.empty() && told.source.instance != told.source.place.text)
    page.line("{}  | instance: {}", margin, told.source.instance);
}

/// The story tells what the axioms of the calculus do.
void print_clash_of_events(const Explanation& explanation, Page& page) {
  if (explanation.in_every_model) return;
  for (const CitedStatement& statement : explanation.statements)
    if (!statement.built_in) page.line("  {}", cited(statement.place));
  if (std::ranges::any_of(explanation.statements, &CitedStatement::built_in))
    page.line("  with the axioms of the calculus");
  page.line("\nHow it comes about:");
}

void print_reasons(const Explanation& explanation, Page& page) {
  for (const CitedStatement& statement : explanation.statements) {
    page.line("  {}", cited(statement.place));
    if (!statement.instance.empty() && statement.instance != statement.place.text)
      page.line("    instance: {}", statement.instance);
  }
  for (const DerivationStep& step : explanation.steps) {
    page.line("  {}{}", step.atom,
              step.premises.empty() ? "" : fmt::format(", from {}", fmt::join(step.premises, ", ")));
    page.line("    {}", step.rule.place.file.empty() ? "given: it is extensional, or belongs to another block"
                                                     : "by " + cited(step.rule.place));
    if (!step.rule.instance.empty() && step.rule.instance != step.rule.place.text)
      page.line("    instance: {}", step.rule.instance);
  }
  if (!explanation.unfounded.empty()) page.field("Unfounded", braced(explanation.unfounded));
  if (explanation.smaller) page.field("Smaller u", braced(*explanation.smaller));
}

}  // namespace

std::string to_text(const Explanation& explanation, bool fold) {
  Page page;
  page.line("{}\n{}", explanation.headline.empty() ? to_string(explanation.status) : explanation.headline,
            explanation.summary);
  if (explanation.is_about_events)
    print_clash_of_events(explanation, page);
  else
    print_reasons(explanation, page);
  for (const StoryLine& told : explanation.story) print(told, page);
  if (explanation.horizon) page.field("Horizon", std::to_string(*explanation.horizon));
  if (explanation.timeline && explanation.other_timeline) {
    page.write("\nThis model:\n" + to_text(*explanation.timeline, {fold}));
    page.write("\nAnother model has it otherwise (* differs):\n" +
               to_text(*explanation.other_timeline, {fold, &*explanation.timeline}));
  }
  if (explanation.is_about_events) return page.text();
  if (explanation.model) page.field("Model", braced(*explanation.model));
  if (explanation.other_model)
    page.line("That is not so in every model. Another one is\n  {}", braced(*explanation.other_model));
  else if (explanation.in_every_model && explanation.summary.find("in every model") == std::string::npos)
    page.line("That is so in every model.");
  return page.text();
}

}  // namespace smcirc
