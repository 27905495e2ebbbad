// Making a long timeline short.
#pragma once

#include <set>

#include "smcirc/timeline.hpp"

namespace smcirc {

/// Takes out the fluents that hold throughout or are released throughout, in both timelines, if there are
/// many.
struct Unchanging {
  Unchanging(Timeline& timeline, Timeline& baseline);

  /// A line each, without their ends; none if nothing was taken out.
  [[nodiscard]] std::vector<std::string> lines() const;

  std::vector<std::string> holding;
  std::vector<std::string> released;
};

/// How many timepoints from that position on are just like the one before and have no events, if they are
/// enough to fold.
std::size_t quiet_stretch(const Timeline& timeline, std::size_t position);

}  // namespace smcirc
