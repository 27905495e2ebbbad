// A horizon grows as `--horizon` makes it, where it is a DEC file's range or a constant. Otherwise timepoints
// are added at the end, and what is said of the fluents at the last one moves with it.
#include "explain/more_time.hpp"

#include <fmt/core.h>
#include <algorithm>

#include "event_calculus/timepoints.hpp"
#include "event_calculus/vocabulary.hpp"
#include "explain/clash.hpp"
#include "ground/ground.hpp"
#include "load/load.hpp"
#include "logic/dependencies.hpp"

namespace smcirc {

namespace {

constexpr Instant most_added = 64;
/// The answer is known already, and this is only a hint.
constexpr std::chrono::seconds patience(3);

bool has_model(const Theory& theory, Run& run) {
  GroundTheory made = ground(theory, {}, run);
  Effort effort;
  return Search(made, made.blocks, {run, effort}).find();
}

/// An amount that is enough, by doubling and then halving. It is the least if more is always enough too.
std::optional<Instant> enough(FunctionRef<bool(Instant)> is_enough) {
  constexpr Instant one_by_one = 8;
  std::optional<Instant> found;
  try {
    Instant too_few = 0;
    for (Instant added = 1; !found && added <= most_added; added += added < one_by_one ? 1 : added)
      if (is_enough(added))
        found = added;
      else
        too_few = added;
    for (Instant most = found.value_or(0); most - too_few > 1;)
      if (const Instant middle = too_few + (most - too_few) / 2; is_enough(middle))
        found = most = middle;
      else
        too_few = middle;
  } catch (const Undecided&) {
    return found;
  } catch (const InputError&) {
    return found;
  }
  return found;
}

/// A constant that the rules for `time/1` name, and no other closed predicate's.
std::optional<std::pair<std::string, Instant>> horizon_constant(const Theory& theory) {
  for (const auto& [name, constant] : theory.constants) {
    bool is_of_time = false;
    bool is_of_others = false;
    for (const Statement& rule : theory.definitions) {
      if (!is_written_by_user(rule) || narrowed_to(rule.where, name.text()) == rule.where) continue;
      const Predicates heads = head_predicates(rule.formula);
      (heads.contains(time_predicate()) || heads.contains({Name("step"), 1}) ? is_of_time : is_of_others) =
          true;
    }
    if (is_of_time && !is_of_others && constant.value.is_defined() && constant.value.is_integer())
      return std::pair(name.text(), constant.value.number());
  }
  return std::nullopt;
}

Theory with_time_up_to(Theory theory, Instant last, Instant end) {
  for (Instant time = last; time < end; ++time)
    theory.definitions.push_back({atom(time_predicate().name, {Term::integer(time + 1)}), {}});
  return theory;
}

/// False if nothing is said of a fluent at that time.
bool move_goals(Theory& theory, Instant from, Instant to) {
  const Predicate holds_at = predicate_in_calculus(theory, CalculusRole::HoldsAt);
  bool has_moved = false;
  for_each_statement(theory, [&](Statement& statement) {
    rewrite(statement.formula, [&](Formula& f) {
      if (!f.is(Connective::Atom) || f.predicate() != holds_at || f.terms[1] != Term::integer(from)) return;
      f.terms[1] = Term::integer(to);
      has_moved = true;
    });
  });
  return has_moved;
}

std::string by_added_timepoints(const Theory& theory, const std::vector<Instant>& times, Run& run) {
  const Instant last = times.back();
  if (has_model(with_time_up_to(theory, last, last + 1), run))
    return fmt::format("It needs more time: with a longer horizon, up to {}, there is a model.", last + 1);
  // What is said of the only timepoint is no goal.
  if (Theory copy = theory; times.size() == 1 || !move_goals(copy, last, last)) return {};
  const std::optional<Instant> added = enough([&](Instant count) {
    Theory longer = with_time_up_to(theory, last, last + count);
    move_goals(longer, last, last + count);
    return has_model(longer, run);
  });
  if (!added) return {};
  return fmt::format(
      "It needs more time: with a longer horizon, up to {0}, there is a model, if what is said of the "
      "fluents "
      "at {1} is said of {0} instead.",
      last + *added, last);
}

}  // namespace

std::string want_of_time(const Input& input, const ReadOptions& reading, const Theory& theory, Run& run) {
  if (!uses_calculus(theory)) return {};
  Run brief = run.quiet().until(Run::Clock::now() + patience);
  try {
    const std::vector<Instant> times =
        theory.time_range ? std::vector{theory.time_range->second} : timepoints_of(theory, brief);
    if (times.empty() || times.back() > INT64_MAX - 2 * most_added) return {};
    auto horizon = theory.time_range ? std::pair(std::string(), times.back()) : horizon_constant(theory);
    if (reading.horizon && theory.time_range && !reading.horizon->first.empty() &&
        reading.horizon->first != "time")
      return {};
    if (!horizon || horizon->second > INT64_MAX - most_added ||
        (reading.horizon && !theory.time_range && reading.horizon->first != horizon->first))
      return by_added_timepoints(theory, times, brief);
    const std::optional<Instant> added = enough([&](Instant count) {
      ReadOptions longer = reading;
      longer.horizon = {horizon->first, horizon->second + count};
      const Theory other = checked_theory(input, brief, longer);
      return (other.time_range || timepoints_of(other, brief).size() > times.size()) &&
             has_model(other, brief);
    });
    if (!added) return {};
    return fmt::format(
        "It needs more time: with a longer horizon, as by --horizon {0}{1}..{1}, there is a model.",
        horizon->first.empty() ? "" : horizon->first + "=", horizon->second + *added);
  } catch (const Undecided&) {
    return {};
  } catch (const InputError&) {
    return {};
  }
}

}  // namespace smcirc
