// A model of the event calculus, ordered by time.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace smcirc {

struct Timepoint {
  std::int64_t time = 0;
  std::vector<std::string> holding;   ///< The fluents that hold.
  std::vector<std::string> released;  ///< The fluents released from inertia.
  std::vector<std::string> events;
};

struct Timeline {
  std::vector<Timepoint> timepoints;
  std::vector<std::string> others;  ///< Shown atoms of other predicates.
};

/// The fluents true at the start, then the changes and events at each time.
std::string to_text(const Timeline& timeline);

/// Fluents as bars over time, hatched where released, with events as marks.
std::string to_svg(const Timeline& timeline);

/// Only the fluents and events that are listed, each by its name or whole. None means all.
Timeline selected(Timeline timeline, const std::optional<std::vector<std::string>>& fluents,
                  const std::optional<std::vector<std::string>>& events);

struct TimelineStyle {
  /// A long stretch in which nothing happens takes one line or column, and so do many fluents that never
  /// change.
  bool fold = true;
  const Timeline* baseline = nullptr;  ///< In text, a `*` marks what differs from it.
};

std::string to_text(const Timeline& timeline, const TimelineStyle& style);
std::string to_svg(const Timeline& timeline, const TimelineStyle& style);

}  // namespace smcirc
