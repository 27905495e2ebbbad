#include "front/pictures/folding.hpp"

#include <algorithm>
#include <map>

namespace smcirc {

namespace {

using FluentList = std::vector<std::string> Timepoint::*;

std::vector<std::string> take_constant(Timeline& timeline, Timeline& baseline, FluentList list) {
  constexpr std::size_t many = 4;
  std::map<std::string, std::size_t> counts;
  for (const Timeline* one : {&timeline, &baseline})
    for (const Timepoint& point : one->timepoints)
      for (const std::string& name : point.*list) ++counts[name];
  const auto is_constant = [&](const std::string& name) {
    return counts[name] == timeline.timepoints.size() + baseline.timepoints.size();
  };
  std::vector<std::string> constant;
  if (timeline.timepoints.size() > 1)
    std::ranges::copy_if(timeline.timepoints[0].*list, std::back_inserter(constant), is_constant);
  if (constant.size() < many) return {};
  for (Timeline* one : {&timeline, &baseline})
    for (Timepoint& point : one->timepoints) std::erase_if(point.*list, is_constant);
  return constant;
}

std::string listing_of(const std::string& label, const std::vector<std::string>& names) {
  constexpr std::size_t width = 90;
  std::string line = label;
  std::size_t shown = 0;
  for (; shown < names.size() && line.size() + names[shown].size() < width; ++shown)
    line += " " + names[shown];
  return shown == names.size() ? line
                               : line + (shown > 0 ? " and " : " ") + std::to_string(names.size() - shown) +
                                     (shown > 0 ? " more" : " fluents");
}

}  // namespace

Unchanging::Unchanging(Timeline& timeline, Timeline& baseline)
    : holding(take_constant(timeline, baseline, &Timepoint::holding)),
      released(take_constant(timeline, baseline, &Timepoint::released)) {}

std::vector<std::string> Unchanging::lines() const {
  std::vector<std::string> all;
  if (!holding.empty()) all.push_back(listing_of("Always true:", holding));
  if (!released.empty()) all.push_back(listing_of("Always released:", released));
  return all;
}

std::size_t quiet_stretch(const Timeline& timeline, std::size_t position) {
  constexpr std::size_t enough = 3;
  const std::vector<Timepoint>& points = timeline.timepoints;
  std::size_t end = position;
  while (end > 0 && end < points.size() && points[end].events.empty() &&
         points[end].holding == points[end - 1].holding && points[end].released == points[end - 1].released)
    ++end;
  return end - position >= enough ? end - position : 0;
}

Timeline selected(Timeline timeline, const std::optional<std::vector<std::string>>& fluents,
                  const std::optional<std::vector<std::string>>& events) {
  const auto keep = [](std::vector<std::string>& names,
                       const std::optional<std::vector<std::string>>& wanted) {
    if (wanted)
      std::erase_if(names, [&](const std::string& name) {
        return std::ranges::count(*wanted, name) +
                   std::ranges::count(*wanted, name.substr(0, name.find('('))) ==
               0;
      });
  };
  for (Timepoint& point : timeline.timepoints) {
    keep(point.holding, fluents);
    keep(point.released, fluents);
    keep(point.events, events);
  }
  return timeline;
}

}  // namespace smcirc
