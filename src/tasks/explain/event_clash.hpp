// Why an event calculus theory has no model: the first instance of a statement that what comes before it
// contradicts.
#pragma once

#include "tasks/explain/reasons.hpp"
#include "tasks/explain/subject.hpp"

namespace smcirc {

struct EventClash {
  enum class Kind : std::uint8_t { Statement, Axiom, Declaration };

  Kind kind = Kind::Statement;
  CitedStatement culprit;
  std::optional<Instant> time;    ///< The latest that it speaks of.
  bool has_other_events = false;  ///< What comes before it has a model with other events before that time.
  std::vector<Reason> reasons;    ///< They contradict the culprit.
  Valuation model;                ///< That they are true in. It satisfies what comes before the culprit.
};

/// None if the events and effects clash on their own.
std::optional<EventClash> event_clash(Subject& subject);

}  // namespace smcirc
