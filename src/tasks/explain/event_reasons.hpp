// Reasons in the event calculus: which event did what and when, and what persisted since.
#pragma once

#include "tasks/explain/open_atoms.hpp"
#include "tasks/explain/reason_finder.hpp"

namespace smcirc {

class EventReasonFinder final : public ReasonFinder {
 public:
  EventReasonFinder(Subject& subject, Valuation& model, std::function<bool(Ref)> rivals_have);

 private:
  /// The position of a timepoint among all.
  using Moment = std::size_t;
  struct Cause {
    CalculusRole effect;
    Symbol event;
  };

  void find_step(Reason& reason) override;
  void add_own_remarks(Reason& reason) override;

  [[nodiscard]] CalculusRole timed_role_of(Symbol atom) const;
  [[nodiscard]] Moment moment_of(Instant time) const;
  [[nodiscard]] Symbol atom_of(CalculusRole role, const Symbols& arguments, Instant time) const;
  bool is(CalculusRole role, Symbol fluent, Moment moment) {
    return holds(atom_of(role, {fluent}, times_[moment]));
  }
  /// An event that happens then and has one of the effects on the fluent.
  std::optional<Cause> cause(const std::vector<CalculusRole>& effects, Symbol fluent, Moment moment);
  std::vector<Cause> causes(const std::vector<CalculusRole>& effects, Symbol fluent, Moment moment);
  /// Of several, one that all models have.
  std::optional<Cause> best_cause(const std::vector<CalculusRole>& effects, Symbol fluent, Moment moment);

  [[nodiscard]] std::optional<why::Outside> outside_sorts(Symbol atom, CalculusRole role) const;
  void find_history(Reason& reason, CalculusRole role);
  void add_cause(Reason& reason, const Cause& found, Symbol fluent, Instant time, std::size_t depth);
  bool find_trajectory(Reason& reason);
  bool is_unreleased_by_default(Symbol fluent, Moment moment);

  void add_missed_effects(Reason& reason, CalculusRole effect, Instant from, Instant to);
  void add_missing_events(Reason& reason, CalculusRole effect, Instant from, Instant to);
  std::vector<Remark> remarks_on_absence(const Term& event, Instant from, Instant to, std::size_t depth);
  const OpenAtoms& open_atoms();
  Remark remark_on(const RuleInstance& trigger, bool is_example, std::size_t depth);
  Remark freedom_of(const Term& event, Instant from, Instant to, std::size_t depth);

  std::vector<Instant> times_;
  std::map<Instant, Symbols> events_;
  std::optional<OpenAtoms> open_atoms_;
};

}  // namespace smcirc
