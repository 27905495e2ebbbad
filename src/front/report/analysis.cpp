#include "front/report/page.hpp"
#include "smcirc/report.hpp"

namespace smcirc {
namespace report {
namespace {

void print(const Analysis& analysis, Page& page) {
  if (!analysis.unknown.empty()) return page.line("UNKNOWN: {}", analysis.unknown);
  for (const Property& property : analysis.properties) {
    const char* value = property.value.value_or(false) ? "yes" : "no";
    page.line("{:24}{}", property.name, property.value ? value : "does not apply");
    page.reason(property.reason, property.place);
  }
  page.line("\nSplitting sets (and their unions):{}",
            analysis.splitting_sets.empty() ? " only the trivial ones" : "");
  for (const Texts& set : analysis.splitting_sets) page.line("  {}", braced(set));
  if (!analysis.all_splitting_sets) page.line("  (the list stops here, and there may be more)");
}

}  // namespace
}  // namespace report

std::string to_text(const Analysis& analysis) {
  report::Page page;
  report::print(analysis, page);
  return page.text();
}

}  // namespace smcirc
