// From the atoms of a model to its timeline.
#pragma once

#include "engine/ground/presentation.hpp"
#include "smcirc/timeline.hpp"

namespace smcirc {

enum class TimelineRole : std::uint8_t { None, Holds, Released, Happens, Time };

/// By its name, whatever its case and underscores: HoldsAt/2 or holds/2, ReleasedAt/2, Happens/2, time/1.
TimelineRole role_of(const Predicate& predicate);

/// `atoms` are the true ones, shown or not; those without a role may be left out if they are not shown.
Timeline timeline_of(const std::vector<Item>& atoms, const Theory& theory);
Timeline timeline_of(const GroundTheory& ground, FunctionRef<bool(Ref)> holds, const Theory& theory);

}  // namespace smcirc
