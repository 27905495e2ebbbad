// A story as data: why an atom has its value in one model. `story.hpp` puts it into words.
//
// Every fact here is true in the model. The premises of a reason entail its fact by the step that it names,
// given the closed predicates and that an atom which no rule can derive is false. No fact rests on itself.
#pragma once

#include <variant>

#include "smcirc/explain.hpp"
#include "tasks/event_calculus/timepoints.hpp"
#include "tasks/event_calculus/vocabulary.hpp"

namespace smcirc {

/// A ground literal.
struct Fact {
  Symbol atom;
  bool value = false;

  friend auto operator<=>(const Fact&, const Fact&) = default;
};

/// The models that a story compares its own with.
enum class Rivals : std::uint8_t {
  All,
  WithMinimalEvents,
  BeforeClash  ///< Those of what comes before the statement that cannot be met.
};

namespace why {

/// Its reason is in another place of the story.
struct Told {};
/// The story would be too long.
struct Cut {};
/// It is closed, or too plain to follow up.
struct Given {
  bool decides = false;  ///< It is what makes one of several alternatives the case.
};
/// The statement and the premises entail it.
struct Forced {
  CitedStatement source;
  bool is_default = false;  ///< The statement is a DEC file's assumption that nothing is released at first.
};
/// The premises make the statement offer it among others, or as a choice.
struct Chosen {
  CitedStatement source;
};
/// No one statement accounts for it.
struct Unsettled {
  bool rivals_differ = false;
};
/// It is false, and the remarks tell what fails to make it true.
struct Underived {
  enum class Kind : std::uint8_t { NoRule, NoInstance, Minimized, Free };
  Kind kind = Kind::NoRule;
  std::string level;  ///< As `level_note` has it.
};
/// It is false, as an argument is not of its sort.
struct Outside {
  CalculusSort sort = CalculusSort::Time;
  std::optional<std::pair<Instant, Instant>> span;  ///< Of all timepoints.
};
/// The premises are that the event has the effect at the timepoint before, and that it happens then.
struct Effect {
  CalculusRole effect = CalculusRole::Initiates;
};
/// The premise is the same at `since`. From then on and before the fact's own time, no event undoes it. For
/// `holdsAt`, the fluent is not released after `since` and up to that time.
struct Inertia {
  Instant since = 0;
  bool by_default = false;  ///< It is a default that the fluent is not released at `since`.
};
/// The premises are the trajectory, and the effect and the event that began it. No event has stopped it.
struct Trajectory {
  CalculusRole began_by = CalculusRole::Initiates;
};

using Step = std::variant<Told, Cut, Given, Forced, Chosen, Unsettled, Underived, Outside, Effect, Inertia,
                          Trajectory>;

/// Why an instance of a statement does not make an atom true.
struct Failure {
  enum class Kind : std::uint8_t {
    Unreadable,  ///< The statement is no rule.
    OtherHead,   ///< `literal` is true, which satisfies it.
    NotChosen,
    Overruled,  ///< Its head lies outside its sorts, or it is among those that clash.
    Blocked     ///< No instance of `condition` is true, which the reasons of the remark entail.
  };
  Kind kind = Kind::Unreadable;
  CitedStatement source;
  Formula condition;
  std::optional<Fact> literal;  ///< If the condition is one.
};
/// That there are more of the remarks just made.
struct More {
  enum class Kind : std::uint8_t { Instances, MissedEffects, MissingEvents };
  Kind kind = Kind::Instances;
  std::size_t count = 0;
};
/// The event happens without the effect.
struct MissedEffect {
  CalculusRole effect;
  Symbol event;
  Symbol fluent;
  Instant time;
  Failure failure;
};
/// An axiom gives such events the effect, and none happens in the span.
struct MissingEvent {
  CalculusRole effect;
  Term event;
  Symbol fluent;
  Instant from;
  Instant to;
  Place axiom;
};
struct NoEffectAxiom {
  CalculusRole effect;
  Symbol fluent;
};
/// The event would undo the fact, but happens only at its time.
struct TooLate {
  Symbol event;
  Instant time;
  bool is_last;
};
/// Some of the times at which the event happens.
struct Elsewhen {
  Symbol event;
  std::vector<Instant> times;
};
struct FailedTrigger {
  Failure failure;
  bool is_example;  ///< It stands for all times of a span.
};
/// Whether such an event could have happened in the span.
struct Freedom {
  Term event;
  Instant from;
  Instant to;
  bool is_open;  ///< It needs no statement to make it happen.
  bool rivals_have_it;
  std::optional<Place> circumscription;  ///< That closes the events, if it is not the rules that do.
};
/// The fluent is released, as the reason of the remark tells.
struct Released {};

using Aside = std::variant<Failure, More, MissedEffect, MissingEvent, NoEffectAxiom, TooLate, Elsewhen,
                           FailedTrigger, Freedom, Released>;

}  // namespace why

struct Reason;

/// What might have made things otherwise, and did not.
struct Remark {
  why::Aside aside;
  std::vector<Reason> reasons;
  std::vector<Remark> remarks;
};

struct Reason {
  Fact fact;
  why::Step step;
  bool is_unwanted = false;  ///< The question is why it is not otherwise.
  std::size_t depth = 0;     ///< How far it is from the question.
  std::vector<Reason> premises;
  std::vector<Remark> remarks;
};

}  // namespace smcirc
