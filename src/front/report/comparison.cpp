#include <algorithm>
#include <set>

#include "front/report/page.hpp"
#include "smcirc/report.hpp"

namespace smcirc {

using namespace report;

std::string to_text(const Comparison& table) {
  Page page;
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
    page.line("{}", text.substr(0, text.find_last_not_of(' ') + 1));
  };
  print_row("model", [](const Comparison::Column& column, std::size_t) { return column.label; });
  for (const Comparison::Row& row : table.rows)
    print_row(braced(row.atoms), [&](const Comparison::Column& column, std::size_t i) {
      if (const std::optional<bool> accepts = table.accepts(i, row)) return *accepts ? "yes" : "no";
      return column.complete ? "n/a" : "?";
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
      page.line("{}n/a: {}", std::exchange(gap, ""), column.inapplicable);
  if (!table.reason.empty()) page.line("UNKNOWN: {}", table.reason);
  return page.text();
}

}  // namespace smcirc
