#include <algorithm>
#include <map>
#include <set>

#include "front/pictures/folding.hpp"
#include "language/logic/text.hpp"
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

Texts changes_at(const Timeline& timeline, std::size_t position) {
  const Timepoint nothing;
  const Timepoint& point = timeline.timepoints[position];
  const Timepoint& before = position == 0 ? nothing : timeline.timepoints[position - 1];
  Texts lines;
  const auto add = [&](const char* mark, const Texts& names) {
    for (const std::string& name : names) lines.push_back(mark + name);
  };
  add("- ", only_in(before.holding, point.holding));
  add(position == 0 ? "  " : "+ ", only_in(point.holding, before.holding));
  add("released ", only_in(point.released, before.released));
  add("inertial ", only_in(before.released, point.released));
  add("happens ", point.events);
  return lines;
}

Texts with_differences_marked(const Texts& own, const Texts& others) {
  const Texts extra = only_in(own, others);
  const std::set<std::string_view> differing(extra.begin(), extra.end());
  Texts lines;
  for (const std::string& line : own) lines.push_back(differing.contains(line) ? line + " *" : line);
  for (const std::string& line : only_in(others, own))
    lines.push_back("(not: " + line.substr(line.find_first_not_of(' ')) + ") *");
  return lines;
}

}  // namespace

std::string to_text(const Timeline& timeline) { return to_text(timeline, {.fold = false}); }

std::string to_text(const Timeline& timeline, const TimelineStyle& style) {
  Timeline own = timeline;
  Timeline baseline = style.baseline == nullptr ? Timeline() : *style.baseline;
  std::string text;
  for (const std::string& line : style.fold ? Unchanging(own, baseline).lines() : Texts())
    text += line + "\n";
  std::map<std::int64_t, Texts> expected;
  for (std::size_t i = 0; i < baseline.timepoints.size(); ++i)
    expected[baseline.timepoints[i].time] = changes_at(baseline, i);
  std::size_t width = 0;
  for (const Timepoint& point : own.timepoints) width = std::max(width, std::to_string(point.time).size());
  const auto time_at = [&](std::size_t position) {
    const std::string time = std::to_string(own.timepoints[position].time);
    return std::string(width - time.size(), ' ') + time;
  };
  for (std::size_t i = 0, quiet_until = 0; i < own.timepoints.size(); ++i) {
    if (style.fold && i >= quiet_until) quiet_until = i + quiet_stretch(own, i);
    std::size_t end = i;
    while (end < quiet_until && expected[own.timepoints[end].time].empty()) ++end;
    if (end > i + 1) {
      text += time_at(i) + "  (no change up to " + std::to_string(own.timepoints[end - 1].time) + ")\n";
      i = end - 1;
      continue;
    }
    Texts lines = changes_at(own, i);
    if (style.baseline != nullptr) lines = with_differences_marked(lines, expected[own.timepoints[i].time]);
    text +=
        time_at(i) + (lines.empty() ? "" : "  ") + joined(lines, "\n" + std::string(width + 2, ' ')) + "\n";
  }
  if (!timeline.others.empty()) text += "Also true: " + joined(timeline.others, " ") + "\n";
  return text;
}

}  // namespace smcirc
