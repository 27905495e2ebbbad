// Reasons in words. Nothing here looks at a model, so a story says no more than its reasons do.
#pragma once

#include "tasks/explain/event_clash.hpp"

namespace smcirc {

std::vector<StoryLine> story_of(const Reason& reason, const Theory& theory, Rivals rivals);
std::vector<StoryLine> story_of(const EventClash& clash, const Theory& theory);

}  // namespace smcirc
