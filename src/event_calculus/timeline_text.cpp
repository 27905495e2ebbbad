#include <algorithm>
#include <set>

#include "logic/text.hpp"
#include "smcirc/timeline.hpp"

namespace smcirc {
namespace {

using Texts = std::vector<std::string>;

Texts only_in(const Texts& these, const Texts& others) {
  const std::set<std::string_view> known(others.begin(), others.end());
  Texts found;
  std::ranges::copy_if(these, std::back_inserter(found),
                       [&](const std::string& text) { return !known.contains(text); });
  return found;
}

}  // namespace

std::string to_text(const Timeline& timeline) {
  std::size_t width = 0;
  for (const Timepoint& point : timeline.timepoints)
    width = std::max(width, std::to_string(point.time).size());
  std::string text;
  const Timepoint nothing;
  const Timepoint* before = &nothing;
  for (const Timepoint& point : timeline.timepoints) {
    Texts lines;
    const auto add = [&](const char* mark, const Texts& names) {
      for (const std::string& name : names) lines.push_back(mark + name);
    };
    add("- ", only_in(before->holding, point.holding));
    add(before == &nothing ? "  " : "+ ", only_in(point.holding, before->holding));
    add("released ", only_in(point.released, before->released));
    add("inertial ", only_in(before->released, point.released));
    add("happens ", point.events);
    const std::string time = std::to_string(point.time);
    text += std::string(width - time.size(), ' ') + time + (lines.empty() ? "" : "  ");
    text += joined(lines, "\n" + std::string(width + 2, ' ')) + "\n";
    before = &point;
  }
  if (!timeline.others.empty()) text += "Also true: " + joined(timeline.others, " ") + "\n";
  return text;
}

}  // namespace smcirc
