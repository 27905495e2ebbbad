#include "tasks/explain/event_reasons.hpp"

#include <algorithm>

#include "language/logic/print.hpp"

namespace smcirc {

namespace {

constexpr std::size_t most_alternatives = 4;

/// The effects that give `holdsAt` or `releasedAt` that value.
std::vector<CalculusRole> effects_making(CalculusRole role, bool value) {
  using enum CalculusRole;
  if (role == HoldsAt) return {value ? Initiates : Terminates};
  return value ? std::vector{Releases} : std::vector{Initiates, Terminates};
}

bool is_outside(const RuleInstance& trigger, Instant from, Instant to) {
  const Term& time = trigger.head.terms[1];
  return time.is_integer() && (time.symbol.number() < from || time.symbol.number() > to);
}

}  // namespace

EventReasonFinder::EventReasonFinder(Subject& subject, Valuation& model, std::function<bool(Ref)> rivals_have)
    : ReasonFinder(subject, model, std::move(rivals_have)),
      times_(timepoints_of(subject.theory, subject.ground)) {
  const auto table = subject.ground.tables.find(predicate_in_calculus(subject.theory, CalculusRole::Happens));
  for (Table::Row row = 0; table != subject.ground.tables.end() && row < table->second.size(); ++row)
    if (const std::span<const Symbol> parts = table->second.row(row);
        parts[1].is_integer() && model.holds(table->second.value(row)))
      events_[parts[1].number()].push_back(parts[0]);
}

/// `None` unless it says of a fluent or an event what is so at a time.
CalculusRole EventReasonFinder::timed_role_of(Symbol atom) const {
  return atom.arguments().size() == 2 && atom.arguments()[1].is_integer()
             ? role_in_calculus(subject_.theory, {atom.name(), 2})
             : CalculusRole::None;
}

EventReasonFinder::Moment EventReasonFinder::moment_of(Instant time) const {
  return static_cast<Moment>(std::ranges::lower_bound(times_, time) - times_.begin());
}

Symbol EventReasonFinder::atom_of(CalculusRole role, const Symbols& arguments, Instant time) const {
  Symbols all = arguments;
  all.push_back(Symbol::integer(time));
  return Symbol::function(predicate_in_calculus(subject_.theory, role).name, all);
}

std::vector<EventReasonFinder::Cause> EventReasonFinder::causes(const std::vector<CalculusRole>& effects,
                                                                Symbol fluent, Moment moment) {
  subject_.context.run.poll();
  std::vector<Cause> all;
  const auto found = events_.find(times_[moment]);
  if (found == events_.end()) return all;
  for (const CalculusRole effect : effects)
    for (const Symbol event : found->second)
      if (holds(atom_of(effect, {event, fluent}, times_[moment]))) all.push_back({effect, event});
  return all;
}

std::optional<EventReasonFinder::Cause> EventReasonFinder::cause(const std::vector<CalculusRole>& effects,
                                                                 Symbol fluent, Moment moment) {
  const std::vector<Cause> all = causes(effects, fluent, moment);
  return all.empty() ? std::nullopt : std::optional(all[0]);
}

std::optional<EventReasonFinder::Cause> EventReasonFinder::best_cause(
    const std::vector<CalculusRole>& effects, Symbol fluent, Moment moment) {
  const std::vector<Cause> all = causes(effects, fluent, moment);
  if (all.empty()) return std::nullopt;
  return all[grounds_.least_accidental(all.size(), [&](std::size_t i) {
    return Grounds{{{atom_of(CalculusRole::Happens, {all[i].event}, times_[moment]), true}},
                   {{atom_of(all[i].effect, {all[i].event, fluent}, times_[moment]), true}}};
  })];
}

std::optional<why::Outside> EventReasonFinder::outside_sorts(Symbol atom, CalculusRole role) const {
  const Instant time = atom.arguments()[1].number();
  const auto span = times_.empty() ? std::nullopt : std::optional(std::pair(times_.front(), times_.back()));
  if (!std::ranges::binary_search(times_, time)) return why::Outside{CalculusSort::Time, span};
  const bool is_event = role == CalculusRole::Happens;
  if (!subject_.theory.time_range &&
      subject_.ground.value_of(Name(is_event ? "event" : "fluent"), atom.arguments().first(1)).is_false())
    return why::Outside{is_event ? CalculusSort::Event : CalculusSort::Fluent, span};
  if (is_event && time == times_.back() && subject_.value_of(atom).is_false())
    return why::Outside{CalculusSort::Step, span};
  return std::nullopt;
}

void EventReasonFinder::find_step(Reason& reason) {
  const CalculusRole role = timed_role_of(reason.fact.atom);
  if (role == CalculusRole::None) return ReasonFinder::find_step(reason);
  if (const std::optional<why::Outside> outside = outside_sorts(reason.fact.atom, role))
    reason.step = *outside;
  else if (role != CalculusRole::Happens)
    find_history(reason, role);
  else if (reason.fact.value)
    ReasonFinder::find_step(reason);
  else
    reason.step = why::Underived{why::Underived::Kind::NoInstance};
}

void EventReasonFinder::add_cause(Reason& reason, const Cause& found, Symbol fluent, Instant time,
                                  std::size_t depth) {
  Reason event = premise(atom_of(CalculusRole::Happens, {found.event}, time), false, depth + 1);
  reason.premises.push_back(premise(atom_of(found.effect, {found.event, fluent}, time), false, depth, true));
  reason.premises.push_back(std::move(event));
}

void EventReasonFinder::find_history(Reason& reason, CalculusRole role) {
  const auto [atom, value] = reason.fact;
  const Symbol fluent = atom.arguments()[0];
  const Moment now = moment_of(atom.arguments()[1].number());
  const std::vector<CalculusRole> making = effects_making(role, value);
  const std::vector<CalculusRole> undoing = effects_making(role, !value);
  const bool is_value = role == CalculusRole::HoldsAt;
  // Each condition of inertia is tested, as the model of a clash need not satisfy the axioms.
  Moment since = now;
  while (since > 0 && !cause(making, fluent, since - 1) && !cause(undoing, fluent, since - 1) &&
         is(role, fluent, since - 1) == value && !(is_value && is(CalculusRole::ReleasedAt, fluent, since)))
    --since;
  if (since < now) {
    reason.step = why::Inertia{times_[since], is_value && is_unreleased_by_default(fluent, since)};
    reason.premises.push_back(premise(atom_of(role, {fluent}, times_[since]), false, reason.depth, true));
  } else if (const std::optional<Cause> found =
                 now > 0 ? best_cause(making, fluent, now - 1) : std::nullopt) {
    reason.step = why::Effect{found->effect};
    add_cause(reason, *found, fluent, times_[now - 1], reason.depth + 1);
  } else if (!(is_value && value && find_trajectory(reason)) && !find_what_settles(reason)) {
    leave_unsettled(reason);
  }
}

bool EventReasonFinder::is_unreleased_by_default(Symbol fluent, Moment moment) {
  if (!subject_.theory.time_range || times_[moment] != 0) return false;
  const Term start = Term::integer(0);
  const Predicate released = predicate_in_calculus(subject_.theory, CalculusRole::ReleasedAt);
  return std::ranges::any_of(subject_.theory.blocks[0].statements, [&](const Statement& statement) {
    return statement.generated && any_subformula(statement.formula, [&](const Formula& f) {
             return f.is(Connective::Atom) && f.predicate() == released && f.terms[1] == start &&
                    may_have_value(f.terms[0], fluent);
           });
  });
}

bool EventReasonFinder::find_trajectory(Reason& reason) {
  const Symbol fluent = reason.fact.atom.arguments()[0];
  const Instant time = reason.fact.atom.arguments()[1].number();
  for (const bool while_holding : {true, false}) {
    const auto table = subject_.ground.tables.find(predicate_in_calculus(
        subject_.theory, while_holding ? CalculusRole::Trajectory : CalculusRole::AntiTrajectory));
    for (Table::Row row = 0; table != subject_.ground.tables.end() && row < table->second.size(); ++row) {
      const std::span<const Symbol> parts = table->second.row(row);
      Instant end = 0;
      if (parts[2] != fluent || !parts[1].is_integer() || !parts[3].is_integer() ||
          __builtin_add_overflow(parts[1].number(), parts[3].number(), &end) || end != time ||
          parts[1].number() >= time || !std::ranges::binary_search(times_, parts[1].number()) ||
          !model_.holds(table->second.value(row)))
        continue;
      const Moment start = moment_of(parts[1].number());
      std::optional<Cause> found =
          cause(effects_making(CalculusRole::HoldsAt, while_holding), parts[0], start);
      for (Moment between = start + 1; found && times_[between] < time; ++between)
        if (cause(effects_making(CalculusRole::HoldsAt, !while_holding), parts[0], between)) found.reset();
      if (!found) continue;
      reason.step = why::Trajectory{found->effect};
      reason.premises.push_back(
          premise(Symbol::function(table->first.name, parts), false, reason.depth + 1, true));
      add_cause(reason, *found, parts[0], times_[start], reason.depth + 2);
      return true;
    }
  }
  return false;
}

void EventReasonFinder::add_own_remarks(Reason& reason) {
  const CalculusRole role = timed_role_of(reason.fact.atom);
  if (role == CalculusRole::None) return ReasonFinder::add_own_remarks(reason);
  const auto is_by = [&]<class Step>(Step) { return std::holds_alternative<Step>(reason.step); };
  if (is_by(why::Told()) || is_by(why::Cut()) || is_by(why::Given()) || is_by(why::Outside())) return;
  const Symbol subject = reason.fact.atom.arguments()[0];
  const Instant time = reason.fact.atom.arguments()[1].number();
  if (role == CalculusRole::Happens && !reason.fact.value)
    reason.remarks = remarks_on_absence(Term::value(subject), time, time, reason.depth + 1);
  if (role != CalculusRole::HoldsAt) return;
  const Moment now = moment_of(time);
  if (is(CalculusRole::ReleasedAt, subject, now)) {
    if (now > 0)
      reason.remarks.push_back(
          {why::Released{},
           {explain(atom_of(CalculusRole::ReleasedAt, {subject}, time), false, reason.depth + 1)}});
    return;
  }
  if (!reason.is_unwanted) return;
  const CalculusRole undoing = effects_making(role, !reason.fact.value)[0];
  if (const auto* inertia = std::get_if<why::Inertia>(&reason.step)) {
    add_missed_effects(reason, undoing, inertia->since, times_[now - 1]);
    add_missing_events(reason, undoing, inertia->since, times_[now - 1]);
  }
  if (const std::optional<Cause> late = cause({undoing}, subject, now))
    reason.remarks.push_back({why::TooLate{late->event, time, time == times_.back()}});
}

void EventReasonFinder::add_missed_effects(Reason& reason, CalculusRole effect, Instant from, Instant to) {
  const Symbol fluent = reason.fact.atom.arguments()[0];
  std::size_t count = 0;
  for (auto entry = events_.upper_bound(to);
       entry != events_.begin() && std::prev(entry)->first >= from;) {  // The latest first.
    const auto& [time, events] = *--entry;
    for (const Symbol event : events)
      for (const RuleInstance& axiom : instances_for(atom_of(effect, {event, fluent}, time))) {
        if (!axiom.blocked) continue;
        if (++count > most_alternatives)
          return reason.remarks.push_back({why::More{why::More::Kind::MissedEffects}});
        reason.remarks.push_back({why::MissedEffect{effect, event, fluent, time, failure_of(axiom)},
                                  obstacles_of(axiom, reason.depth + 2)});
      }
  }
}

void EventReasonFinder::add_missing_events(Reason& reason, CalculusRole effect, Instant from, Instant to) {
  const Symbol fluent = reason.fact.atom.arguments()[0];
  const std::vector<RuleInstance> axioms = instances_.concluding(
      predicate_in_calculus(subject_.theory, effect).name, {Symbol(), fluent, Symbol()}, true);
  if (axioms.empty()) return reason.remarks.push_back({why::NoEffectAxiom{effect, fluent}});
  std::set<std::string> seen;
  std::size_t count = 0;
  for (const RuleInstance& axiom : axioms) {
    if (!axiom.head.is(Connective::Atom)) continue;
    const Term& event = axiom.head.terms[0];
    const Term& time = axiom.head.terms[2];
    if ((time.is_integer() && (time.symbol.number() < from || time.symbol.number() > to)) ||
        !seen.insert(to_string(event)).second)
      continue;
    const bool happens =
        std::any_of(events_.lower_bound(from), events_.upper_bound(to), [&](const auto& entry) {
          return std::ranges::any_of(entry.second, [&](Symbol one) { return may_have_value(event, one); });
        });
    if (happens || ++count > most_alternatives) continue;
    reason.remarks.push_back(
        {why::MissingEvent{effect, event, fluent, from, to, place_of(axiom.statement->where)},
         {},
         remarks_on_absence(event, from, to, reason.depth + 2)});
  }
  if (count > most_alternatives)
    reason.remarks.push_back({why::More{why::More::Kind::MissingEvents, count - most_alternatives}});
}

std::vector<Remark> EventReasonFinder::remarks_on_absence(const Term& event, Instant from, Instant to,
                                                          std::size_t depth) {
  if (!event.is_value()) return {freedom_of(event, from, to, depth)};
  std::vector<Remark> remarks;
  why::Elsewhen elsewhen{event.symbol, {}};
  for (const auto& [time, events] : events_)
    if (std::ranges::count(events, event.symbol) > 0 && elsewhen.times.size() < most_alternatives)
      elsewhen.times.push_back(time);
  if (!elsewhen.times.empty()) remarks.push_back({std::move(elsewhen)});
  // Of each trigger, the time at which it came closest to firing.
  const std::vector<RuleInstance> triggers =
      instances_.concluding(predicate_in_calculus(subject_.theory, CalculusRole::Happens).name,
                            {event.symbol, from == to ? Symbol::integer(from) : Symbol()});
  std::vector<const RuleInstance*> closest;
  for (const RuleInstance& trigger : triggers) {
    if (!trigger.head.is(Connective::Atom) || is_outside(trigger, from, to)) continue;
    if (closest.empty() || closest.back()->statement != trigger.statement) closest.push_back(&trigger);
    if (trigger.satisfied >= closest.back()->satisfied) closest.back() = &trigger;
  }
  for (const RuleInstance* trigger : closest) remarks.push_back(remark_on(*trigger, from != to, depth));
  remarks.push_back(freedom_of(event, from, to, depth));
  return remarks;
}

const OpenAtoms& EventReasonFinder::open_atoms() {
  return open_atoms_ ? *open_atoms_ : open_atoms_.emplace(subject_);
}

// A condition on an even loop with the event fails just because the event does not happen.
Remark EventReasonFinder::remark_on(const RuleInstance& trigger, bool is_example, std::size_t depth) {
  const std::optional<Symbol> event = ground_atom_of(trigger.head);
  if (event && trigger.blocked &&
      std::ranges::any_of(
          grounds_.grounds_of(trigger.tested, [](Symbol) { return false; }), [&](const Ground& one) {
            return open_atoms().are_alternatives(subject_.value_of(*event), subject_.value_of(one.fact.atom));
          }))
    return {why::FailedTrigger{{why::Failure::Kind::NotChosen, trigger.cited()}, is_example}};
  return {why::FailedTrigger{failure_of(trigger), is_example}, obstacles_of(trigger, depth + 1)};
}

// That a block minimizes the events does not close them: a choice or an even loop lets any happen. So the
// other models are asked.
Remark EventReasonFinder::freedom_of(const Term& event, Instant from, Instant to, std::size_t depth) {
  const Predicate happens = predicate_in_calculus(subject_.theory, CalculusRole::Happens);
  Refs occurrences;
  const auto table = subject_.ground.tables.find(happens);
  for (Table::Row row = 0; table != subject_.ground.tables.end() && row < table->second.size(); ++row)
    if (const std::span<const Symbol> parts = table->second.row(row); may_have_value(event, parts[0]) &&
                                                                      Symbol::integer(from) <= parts[1] &&
                                                                      parts[1] <= Symbol::integer(to))
      occurrences.push_back(table->second.value(row));
  why::Freedom freedom{event,
                       from,
                       to,
                       true,
                       !occurrences.empty() && rivals_have_(subject_.ground.graph.any_of(occurrences)),
                       std::nullopt};
  const Block* const owner = block_of(happens, subject_.theory);
  if (owner != nullptr && owner->semantics == Semantics::Circ) {
    freedom.is_open = false;
    freedom.circumscription = place_of(owner->where);
  } else if (owner != nullptr) {
    freedom.is_open = std::ranges::any_of(occurrences, [&](Ref one) { return open_atoms().contains(one); });
  }
  const bool is_ruled_out = !freedom.rivals_have_it && (freedom.is_open || !occurrences.empty());
  Remark remark{std::move(freedom)};
  if (!is_ruled_out || !event.is_value()) return remark;
  Reason last{{atom_of(CalculusRole::Happens, {event.symbol}, to), false}, {}, false, depth + 1};
  if (find_what_settles(last)) {
    for (Reason& premise : last.premises) add_remarks(premise);
    remark.reasons.push_back(std::move(last));
  }
  return remark;
}

}  // namespace smcirc
