#include "front/report/page.hpp"
#include "smcirc/report.hpp"

namespace smcirc {

using namespace report;

std::string to_text(const Analysis& analysis) {
  Page page;
  if (!analysis.unknown.empty()) {
    page.line("UNKNOWN: {}", analysis.unknown);
    return page.text();
  }
  for (const Property& property : analysis.properties) {
    const char* value = property.value.value_or(false) ? "yes" : "no";
    page.line("{:24}{}", property.name, property.value ? value : "does not apply");
    page.reason(property.reason, property.place);
  }
  page.line("\nSplitting sets (and their unions):{}",
            analysis.splitting_sets.empty() ? " only the trivial ones" : "");
  for (const Texts& set : analysis.splitting_sets) page.line("  {}", braced(set));
  if (!analysis.all_splitting_sets) page.line("  (the list stops here, and there may be more)");
  return page.text();
}

}  // namespace smcirc
