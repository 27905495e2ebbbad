// What the commands do for a theory of events. Each part has a file.
#pragma once

#include "engine/ground/presentation.hpp"
#include "language/logic/function_ref.hpp"
#include "language/logic/run.hpp"
#include "language/logic/theory.hpp"
#include "language/read/options.hpp"
#include "smcirc/solve.hpp"
#include "smcirc/timeline.hpp"

namespace smcirc {

// What some closed predicates hold of, found without grounding the rest of the theory.
/// Those of the definitions that the predicates depend on, over the universe of the whole theory.
Theory closed_part(const Theory& theory, const Predicates& wanted);

// Planning by a growing horizon.
/// Tries the values of the horizon in rising order, and stops at the first with which `has_model` is true. It
/// gets the options that read the input with that value. Returns whether there was one.
bool try_horizons(const Horizon& horizon,
                  FunctionRef<bool(const ReadOptions&, std::int64_t value)> has_model);

// From the atoms of a model to its timeline.

enum class TimelineRole : std::uint8_t { None, Holds, Released, Happens, Time };

/// By its name, whatever its case and underscores: HoldsAt/2 or holds/2, ReleasedAt/2, Happens/2, time/1.
TimelineRole role_of(const Predicate& predicate);

/// `atoms` are the true ones, shown or not; those without a role may be left out if they are not shown.
Timeline timeline_of(const std::vector<Item>& atoms, const Theory& theory);
Timeline timeline_of(const GroundTheory& ground, FunctionRef<bool(Ref)> holds, const Theory& theory);

// The commonest reason why a DEC file has no model: it releases a fluent that is assumed not released at 0.
/// For a theory without models: warns if it would have one without that assumption.
void warn_of_release_at_zero(const Theory& theory, Run& run);

/// Of the statements and the goal. Where `sorts_grow`, as with a horizon, only what no member can match.
void warn_of_undeclared(const Theory& theory, bool sorts_grow, Run& run);

std::string no_timepoint_text(Symbol time);
/// For an event at the last timepoint.
std::string no_step_text(Symbol time);

}  // namespace smcirc
