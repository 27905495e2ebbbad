#include "tasks/explain/telling.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <algorithm>

#include "language/logic/print.hpp"

namespace smcirc {

namespace {

const char* verb_of(CalculusRole effect) {
  if (effect == CalculusRole::Releases) return "release";
  return effect == CalculusRole::Initiates ? "initiate" : "terminate";
}

std::string stretch(Instant from, Instant to) {
  return from == to ? fmt::format("at {}", from) : fmt::format("from {} to {}", from, to);
}

std::string argument_of(const Reason& reason, std::size_t position) {
  return to_string(reason.fact.atom.arguments()[position]);
}

std::string plainly(const Fact& fact) {
  return to_string(fact.atom) + (fact.value ? " is true" : " is false");
}

/// As the end of a sentence.
std::string obstacle_of(const why::Failure& failure) {
  switch (failure.kind) {
    case why::Failure::Kind::Unreadable: return "this model satisfies the statement without it";
    case why::Failure::Kind::OtherHead:
      return plainly(failure.literal.value_or(Fact())) + ", which is enough for the statement";
    case why::Failure::Kind::NotChosen:
      return "the statement leaves a choice, and this model does not take it";
    case why::Failure::Kind::Overruled:
      return "it would follow, but it lies outside its sorts or breaks another statement";
    case why::Failure::Kind::Blocked: break;
  }
  if (failure.literal) return plainly(*failure.literal);
  const Formula& condition = failure.condition;
  if (!free_variables(condition).empty()) return "nothing satisfies " + to_string(condition);
  const bool equates_names =
      condition.is_equation() &&
      std::ranges::all_of(condition.terms, [](const Term& t) { return t.is_value() && !t.is_integer(); });
  return to_string(condition) + " is false" +
         (equates_names ? ", as distinct names are distinct things" : "");
}

class Narrator {
 public:
  Narrator(const Theory& theory, Rivals rivals) : theory_(theory), rivals_(rivals) {}

  void say(std::size_t depth, std::string text, CitedStatement source = {}) {
    story.push_back({depth, std::move(text), std::move(source)});
  }

  void tell(const Reason& reason, std::size_t depth) {
    std::visit([&](const auto& step) { tell(step, reason, depth); }, reason.step);
    tell_all(reason.remarks, depth + 1);
  }

  template <class Item>
  void tell_all(const std::vector<Item>& items, std::size_t depth) {
    for (const Item& item : items) tell(item, depth);
  }

  std::vector<StoryLine> story;

 private:
  [[nodiscard]] CalculusRole role_of(const Reason& reason) const {
    const Symbol atom = reason.fact.atom;
    return atom.arguments().size() == 2 ? role_in_calculus(theory_, {atom.name(), 2}) : CalculusRole::None;
  }

  [[nodiscard]] std::string fact_of(const Reason& reason) const {
    const CalculusRole role = role_of(reason);
    const bool value = reason.fact.value;
    if (role == CalculusRole::None) return plainly(reason.fact);
    const char* verb = value ? "holds" : "does not hold";
    if (role == CalculusRole::Happens) verb = value ? "happens" : "does not happen";
    if (role == CalculusRole::ReleasedAt)
      verb = value ? "is released from inertia" : "is not released from inertia";
    return fmt::format("{} {} at {}", argument_of(reason, 0), verb, argument_of(reason, 1));
  }

  [[nodiscard]] const char* no_rival() const {
    if (rivals_ == Rivals::BeforeClash) return "no model of what comes before";
    return rivals_ == Rivals::All ? "no model" : "no model with minimal events";
  }

  void tell(const why::Told& /*step*/, const Reason& /*reason*/, std::size_t /*depth*/) {}

  void tell(const why::Cut& /*step*/, const Reason& reason, std::size_t depth) {
    if (!std::exchange(is_cut_, true))
      say(depth, spelled("(The story stops short here and below. --why goes on from an atom such as ") +
                     to_string(reason.fact.atom) + ".)");
  }

  void tell(const why::Given& step, const Reason& reason, std::size_t depth) {
    if (step.decides) say(depth, fact_of(reason) + ".");
  }

  void tell(const why::Forced& step, const Reason& reason, std::size_t depth) {
    if (step.is_default)
      return say(depth, fact_of(reason) +
                            ". By default no fluent is released at the start; 'manualrelease' and "
                            "'noninertial' change that.");
    say(depth, fact_of(reason) + ".", step.source);
    tell_all(reason.premises, depth + 1);
  }

  void tell(const why::Chosen& step, const Reason& reason, std::size_t depth) {
    say(depth, fact_of(reason) + ", by this model's choice.", step.source);
    tell_all(reason.premises, depth + 1);
  }

  void tell(const why::Unsettled& step, const Reason& reason, std::size_t depth) {
    if (!step.rivals_differ)
      say(depth, fmt::format("{}. No statement says so directly, but {} has it otherwise.", fact_of(reason),
                             no_rival()));
    else if (rivals_ == Rivals::BeforeClash)
      say(depth, fact_of(reason) + " in this story, though it could be otherwise.");
    else
      say(depth, fact_of(reason) + " in this model. Nothing settles that, and other models differ.");
  }

  void tell(const why::Underived& step, const Reason& reason, std::size_t depth) {
    const std::string fact = fact_of(reason);
    if (role_of(reason) == CalculusRole::Happens) return say(depth, fact + ".");
    switch (step.kind) {
      case why::Underived::Kind::NoRule: return say(depth, fact + ": no rule has it in its head.");
      case why::Underived::Kind::NoInstance: return say(depth, fact + ": no rule derives it.");
      case why::Underived::Kind::Minimized:
        return say(depth, fact + ": it is minimized" + step.level + ", and no statement needs it.");
      case why::Underived::Kind::Free:
        return say(depth, fact + " here. It needs no derivation, and no statement concludes it.");
    }
  }

  void tell(const why::Outside& step, const Reason& reason, std::size_t depth) {
    const std::string subject = argument_of(reason, 0);
    const Instant time = reason.fact.atom.arguments()[1].number();
    if (step.sort == CalculusSort::Step) {
      say(depth, fact_of(reason) + ".");
      say(depth + 1, "That is the end of time, when no event happens.");
    } else if (step.sort != CalculusSort::Time) {
      say(depth,
          subject + " is not declared as " + (step.sort == CalculusSort::Event ? "an event." : "a fluent."));
    } else if (step.span && (time < step.span->first || time > step.span->second)) {
      say(depth, fmt::format("Time runs from {} to {}, so the calculus says nothing of {} at {}.",
                             step.span->first, step.span->second, subject, time));
    } else {
      say(depth, fmt::format("{} is not declared as a timepoint, so the calculus says nothing of {} then.",
                             time, subject));
    }
  }

  /// The reason under other words, with `first` before its own premises.
  void tell_as(std::string text, const Reason& reason, FunctionRef<void()> first, std::size_t depth) {
    const auto* forced = std::get_if<why::Forced>(&reason.step);
    say(depth, std::move(text), forced == nullptr ? CitedStatement() : forced->source);
    first();
    if (forced == nullptr)
      tell(reason, depth + 1);
    else
      tell_all(reason.premises, depth + 1);
  }

  void tell_cause(CalculusRole role, const Reason& effect, const Reason& event, std::size_t depth) {
    tell_as(
        fmt::format("{} at {} {}s {}.", argument_of(effect, 0), argument_of(effect, 2), verb_of(role),
                    argument_of(effect, 1)),
        effect, [&] { tell(event, depth + 1); }, depth);
  }

  void tell(const why::Effect& step, const Reason& reason, std::size_t depth) {
    say(depth, fact_of(reason) + ".");
    tell_cause(step.effect, reason.premises[0], reason.premises[1], depth + 1);
  }

  void tell(const why::Inertia& step, const Reason& reason, std::size_t depth) {
    const Reason& start = reason.premises[0];
    const bool value = reason.fact.value;
    const std::string span = stretch(step.since, reason.fact.atom.arguments()[1].number());
    const bool is_release = role_of(reason) == CalculusRole::ReleasedAt;
    say(depth, is_release ? fmt::format("{} is {}released from inertia {}.", argument_of(reason, 0),
                                        value ? "" : "not ", span)
                          : fact_of(reason) + ".");
    if (const auto* effect = std::get_if<why::Effect>(&start.step))
      tell_cause(effect->effect, start.premises[0], start.premises[1], depth + 1);
    else
      tell(start, depth + 1);
    if (is_release) return;
    say(depth + 1,
        fmt::format("It {} {}: no event {}s it, and it is not released{}.", value ? "persists" : "stays so",
                    span, verb_of(value ? CalculusRole::Terminates : CalculusRole::Initiates),
                    step.by_default ? fmt::format(" (the default at {})", step.since) : ""));
  }

  void tell(const why::Trajectory& step, const Reason& reason, std::size_t depth) {
    const Reason& course = reason.premises[0];
    say(depth, fact_of(reason) + ".");
    tell_as(
        fmt::format("It is on the course that {} began at {}, and nothing has stopped that.",
                    argument_of(course, 0), argument_of(course, 1)),
        course, [&] { tell_cause(step.began_by, reason.premises[1], reason.premises[2], depth + 2); },
        depth + 1);
  }

  void tell(const Remark& remark, std::size_t depth) {
    const std::size_t before = story.size();
    std::visit([&](const auto& aside) { note(aside, depth); }, remark.aside);
    const std::size_t below = story.size() == before ? depth : depth + 1;
    tell_all(remark.reasons, below);
    tell_all(remark.remarks, below);
  }

  void note(const why::Failure& failure, std::size_t depth) {
    const bool is_blocked = failure.kind == why::Failure::Kind::Blocked;
    say(depth, (is_blocked ? "Blocked: " : "Not concluded: ") + obstacle_of(failure) + ".", failure.source);
  }

  void note(const why::More& more, std::size_t depth) {
    switch (more.kind) {
      case why::More::Kind::Instances:
        return say(depth, fmt::format("So are {} more instances of that statement.", more.count));
      case why::More::Kind::MissedEffects: return say(depth, "Conditions fail at other times as well.");
      case why::More::Kind::MissingEvents:
        return say(depth, fmt::format("Nor do {} more events that could.", more.count));
    }
  }

  void note(const why::MissedEffect& missed, std::size_t depth) {
    say(depth,
        fmt::format("{} happens at {}, but does not {} {}: {}.", to_string(missed.event), missed.time,
                    verb_of(missed.effect), to_string(missed.fluent), obstacle_of(missed.failure)),
        missed.failure.source);
  }

  void note(const why::MissingEvent& missing, std::size_t depth) {
    say(depth,
        fmt::format("{} could {} {}, but does not happen {}.", to_string(missing.event),
                    verb_of(missing.effect), to_string(missing.fluent), stretch(missing.from, missing.to)),
        {missing.axiom});
  }

  void note(const why::NoEffectAxiom& none, std::size_t depth) {
    say(depth, fmt::format("No effect axiom {}s {}.", verb_of(none.effect), to_string(none.fluent)));
  }

  void note(const why::TooLate& late, std::size_t depth) {
    say(depth,
        fmt::format("{} happens at {}, which is too late: an effect starts one step after its event{}.",
                    to_string(late.event), late.time, late.is_last ? ", and time ends there" : ""));
  }

  void note(const why::Elsewhen& elsewhen, std::size_t depth) {
    say(depth, fmt::format("It does happen at {}.", fmt::join(elsewhen.times, ", ")));
  }

  void note(const why::FailedTrigger& trigger, std::size_t depth) {
    const bool is_blocked = trigger.failure.kind == why::Failure::Kind::Blocked;
    say(depth,
        fmt::format("{}{}: {}.", is_blocked ? "A trigger does not fire" : "No statement makes it happen",
                    trigger.is_example ? " then, for example" : "", obstacle_of(trigger.failure)),
        trigger.failure.source);
  }

  void note(const why::Freedom& freedom, std::size_t depth) {
    const std::string elsewhere = rivals_ == Rivals::BeforeClash
                                      ? "t could happen then, but that does not help."
                                      : "t does happen then in another model.";
    if (freedom.rivals_have_it)
      return say(depth, (freedom.is_open ? "The events are open, and i" : "I") + elsewhere);
    if (freedom.is_open)
      return say(depth, fmt::format("The events are open, but {} has it then.", no_rival()));
    if (std::exchange(has_told_closure_, true)) return;
    if (!freedom.circumscription) return say(depth, "Only the events happen that a rule derives.");
    Place place = *freedom.circumscription;
    place.text = place.excerpt;
    say(depth,
        fmt::format("By {}, only the events happen that the statements call for.",
                    theory_.time_range ? "completion" : "circumscription"),
        {place});
  }

  void note(const why::Released& /*released*/, std::size_t /*depth*/) {}

  const Theory& theory_;
  Rivals rivals_;
  bool is_cut_ = false;
  bool has_told_closure_ = false;
};

}  // namespace

std::vector<StoryLine> story_of(const Reason& reason, const Theory& theory, Rivals rivals) {
  Narrator narrator(theory, rivals);
  narrator.tell(reason, 0);
  return std::move(narrator.story);
}

std::vector<StoryLine> story_of(const EventClash& clash, const Theory& theory) {
  const char* what = clash.kind == EventClash::Kind::Axiom ? "This axiom of the calculus" : "This statement";
  if (clash.kind == EventClash::Kind::Declaration) what = "What this declaration implies";
  Narrator narrator(theory, Rivals::BeforeClash);
  narrator.say(
      0,
      fmt::format(
          "{} cannot be met{}, given what comes before it.{}", what,
          clash.time ? fmt::format(" at time {}", *clash.time) : "",
          clash.has_other_events ? " Other events could happen than in this story, but none help." : ""),
      clash.culprit);
  narrator.tell_all(clash.reasons, 1);
  return std::move(narrator.story);
}

}  // namespace smcirc
