// Stories of the event calculus: which event did what and when, and what persisted since.
#pragma once

#include "event_calculus/vocabulary.hpp"
#include "explain/story.hpp"

namespace smcirc {

class Narrator final : public Storyteller {
 public:
  /// `can_hold` tells whether some model satisfies a formula. It may be empty.
  Narrator(Subject& subject, Valuation& model, std::function<bool(Ref)> can_hold);

 private:
  using Time = std::int64_t;

  void tell_anew(Symbol atom, bool unwanted, std::size_t depth) override;

  [[nodiscard]] Symbol atom_of(CalculusRole role, const Symbols& arguments, Time time) const;
  bool is(CalculusRole role, const Symbols& arguments, Time time) {
    return holds(atom_of(role, arguments, time));
  }
  /// An event that happens then and has that effect on the fluent.
  std::optional<Symbol> cause(CalculusRole effect, Symbol fluent, Time time);

  void tell_fluent(Symbol fluent, Time time, bool unwanted, std::size_t depth);
  void tell_effect(CalculusRole effect, Symbol event, Symbol fluent, Time time, std::size_t depth);
  void tell_release(Symbol fluent, Time time, std::size_t depth);
  bool tell_trajectory(Symbol fluent, Time time, std::size_t depth);
  void tell_what_settles(Symbol atom, const std::string& fact, std::size_t depth);
  void tell_missed_effects(CalculusRole effect, Symbol fluent, Time from, Time to, std::size_t depth);
  void tell_missing_events(CalculusRole effect, Symbol fluent, Time from, Time to, std::size_t depth);
  void tell_occurrence(Symbol event, Time time, std::size_t depth);
  void tell_absence(Symbol event, Time from, Time to, std::size_t depth);
  void tell_why_events_are_closed(std::size_t depth);

  std::function<bool(Ref)> can_hold_;
  Time first_ = 0;
  Time last_ = -1;
  std::map<Time, Symbols> events_;
  std::multimap<AtomId, GroundRule> constraints_;  // The instances of the user's statements, by their atoms.
  bool has_told_closure_ = false;
};

/// For a theory without models: the first instance of a statement that the events before it contradict, and
/// why.
std::vector<StoryLine> story_of_clash(Subject& subject);

/// The instance in the syntax of formulas.
CitedStatement cited_formula(const Subject& subject, const GroundRule& rule);

}  // namespace smcirc
