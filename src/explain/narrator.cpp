#include "explain/narrator.hpp"

#include <fmt/format.h>
#include <algorithm>

#include "explain/clash.hpp"
#include "ground/atom_collector.hpp"
#include "ground/print.hpp"
#include "logic/print.hpp"
#include "logic/text.hpp"
#include "semantics/world.hpp"

namespace smcirc {

namespace {

constexpr std::size_t most_alternatives = 4;

const char* verb_of(CalculusRole effect) {
  if (effect == CalculusRole::Releases) return "release";
  return effect == CalculusRole::Initiates ? "initiate" : "terminate";
}

std::string stretch(std::int64_t from, std::int64_t to) {
  return from == to ? fmt::format("at {}", from) : fmt::format("from {} to {}", from, to);
}

const RuleInstance* first_fired(const std::vector<RuleInstance>& instances) {
  const RuleInstance* found = nullptr;
  for (const RuleInstance& one : instances)
    if (one.head.is(Connective::Atom) && !one.blocked &&
        (found == nullptr || (found->chooses && !one.chooses)))
      found = &one;
  return found;
}

}  // namespace

CitedStatement cited_formula(const Subject& subject, const GroundRule& rule) {
  const Statement& statement = *rule.source;
  const bool adds_something = statement.generated || !all_variables(statement.formula).empty();
  Formula instance = formula_of(subject.ground, rule);
  if (rule.head.empty() && instance.is(Connective::Implies))
    instance = negation(Formula(instance.antecedent()));
  if (instance.is(Connective::Not) && instance.operand().is(Connective::Not))
    instance = Formula(instance.operand().operand());
  return {place_of(statement.where), adds_something ? sentence_text(instance) : "",
          !is_written_by_user(statement)};
}

Narrator::Narrator(Subject& subject, Valuation& model, std::function<bool(Ref)> can_hold)
    : Storyteller(subject, model), can_hold_(std::move(can_hold)) {
  const auto for_each_true = [&](const Predicate& predicate,
                                 FunctionRef<void(std::span<const Symbol>)> take) {
    const auto table = subject.ground.tables.find(predicate);
    for (Table::Row row = 0; table != subject.ground.tables.end() && row < table->second.size(); ++row)
      if (table->second.row(row).back().is_integer() && model.holds(table->second.value(row)))
        take(table->second.row(row));
  };
  std::set<Time> times;
  if (subject.theory.time_range)
    times = {subject.theory.time_range->first, subject.theory.time_range->second};
  else
    for_each_true({Name("time"), 1}, [&](std::span<const Symbol> row) { times.insert(row[0].number()); });
  if (!times.empty()) std::tie(first_, last_) = std::pair(*times.begin(), *times.rbegin());
  for_each_true(predicate_in_calculus(subject.theory, CalculusRole::Happens),
                [&](std::span<const Symbol> row) { events_[row[1].number()].push_back(row[0]); });
  AtomCollector collector(subject.ground.graph);
  for (const GroundBlock& block : subject.ground.blocks)
    for (std::uint32_t r = 0; r < block.rules.size(); ++r)
      if (is_written_by_user(*block.rules[r].source))
        for (const AtomId atom : collector.atoms_of(as_formula(subject.ground.graph, block.rules[r])))
          constraints_.emplace(atom, block.rules[r]);
}

Symbol Narrator::atom_of(CalculusRole role, const Symbols& arguments, Time time) const {
  Symbols all = arguments;
  all.push_back(Symbol::integer(time));
  return Symbol::function(predicate_in_calculus(subject_.theory, role).name, all);
}

std::optional<Symbol> Narrator::cause(CalculusRole effect, Symbol fluent, Time time) {
  const auto found = events_.find(time);
  for (const Symbol event : found == events_.end() ? Symbols() : found->second)
    if (is(effect, {event, fluent}, time)) return event;
  return std::nullopt;
}

void Narrator::tell_anew(Symbol atom, bool unwanted, std::size_t depth) {
  const CalculusRole role = role_in_calculus(subject_.theory, {atom.name(), atom.arguments().size()});
  const bool is_timed =
      role == CalculusRole::HoldsAt || role == CalculusRole::Happens || role == CalculusRole::ReleasedAt;
  if (!is_timed || !atom.arguments()[1].is_integer()) {
    const std::vector<RuleInstance> instances =
        role != CalculusRole::None && holds(atom) ? instances_for(atom) : std::vector<RuleInstance>();
    Storyteller::tell_anew(atom, unwanted, depth);
    if (const RuleInstance* fired = first_fired(instances)) tell_conditions(*fired, depth + 1);
    return;
  }
  const Symbol subject = atom.arguments()[0];
  const Time time = atom.arguments()[1].number();
  if (time < first_ || time > last_)
    return say(depth, fmt::format("Time runs from {} to {}, so the calculus says nothing of {} at {}.",
                                  first_, last_, to_string(subject), time));
  const bool is_event = role == CalculusRole::Happens;
  if (!subject_.theory.time_range &&
      subject_.ground.value_of(Name(is_event ? "event" : "fluent"), {&subject, 1}).is_false())
    return say(depth, to_string(subject) + " is not declared as " + (is_event ? "an event." : "a fluent."));
  if (role == CalculusRole::HoldsAt) return tell_fluent(subject, time, unwanted, depth);
  if (role == CalculusRole::ReleasedAt) return tell_release(subject, time, depth);
  if (holds(atom)) return tell_occurrence(subject, time, depth);
  say(depth, fmt::format("{} does not happen at {}.", to_string(subject), time));
  if (time == last_ && subject_.theory.time_range)
    return say(depth + 1, "That is the end of time, when no event happens.");
  tell_absence(subject, time, time, depth + 1);
}

void Narrator::tell_fluent(Symbol fluent, Time time, bool unwanted, std::size_t depth) {
  const std::string name = to_string(fluent);
  const bool value = is(CalculusRole::HoldsAt, {fluent}, time);
  const auto fact_at = [&](Time when) {
    return fmt::format("{} {} at {}", name, value ? "holds" : "does not hold", when);
  };
  const CalculusRole making = value ? CalculusRole::Initiates : CalculusRole::Terminates;
  const CalculusRole undoing = value ? CalculusRole::Terminates : CalculusRole::Initiates;
  Time since = time;
  while (since > first_ && !cause(making, fluent, since - 1) &&
         !is(CalculusRole::ReleasedAt, {fluent}, since) &&
         is(CalculusRole::HoldsAt, {fluent}, since - 1) == value)
    --since;
  const std::optional<Symbol> event = since > first_ ? cause(making, fluent, since - 1) : std::nullopt;
  const bool is_released = !event && is(CalculusRole::ReleasedAt, {fluent}, since);
  if (since == time && !event && !is_released)
    return tell_what_settles(atom_of(CalculusRole::HoldsAt, {fluent}, time), fact_at(time), depth);

  say(depth, fact_at(time) + ".");
  if (event) tell_effect(making, *event, fluent, since - 1, depth + 1);
  if (is_released && since > first_) tell_release(fluent, since, depth + 1);
  if (!event && !(value && is_released && tell_trajectory(fluent, since, depth + 1)))
    tell_what_settles(atom_of(CalculusRole::HoldsAt, {fluent}, since), fact_at(since), depth + 1);
  if (since < time) {
    const auto [first, last] = constraints_.equal_range(
        subject_.value_of(atom_of(CalculusRole::ReleasedAt, {fluent}, since)).index());
    const bool by_default =
        !event && std::any_of(first, last, [](const auto& entry) { return entry.second.source->generated; });
    say(depth + 1, fmt::format("It {} {}: no event {}s it, and it is not released{}.",
                               value ? "persists" : "stays so", stretch(since, time), verb_of(undoing),
                               by_default ? fmt::format(" (the default at {})", since) : ""));
  }
  if (!unwanted || is_released) return;
  if (since < time) tell_missed_effects(undoing, fluent, since, time - 1, depth + 1);
  if (const std::optional<Symbol> late = cause(undoing, fluent, time))
    say(depth + 1,
        fmt::format("{} happens at {}, which is too late: an effect starts one step after its event{}.",
                    to_string(*late), time, time == last_ ? ", and time ends there" : ""));
}

void Narrator::tell_effect(CalculusRole effect, Symbol event, Symbol fluent, Time time, std::size_t depth) {
  const std::vector<RuleInstance> instances = instances_for(atom_of(effect, {event, fluent}, time));
  const RuleInstance* const axiom = first_fired(instances);
  say(depth, fmt::format("{} at {} {}s {}.", to_string(event), time, verb_of(effect), to_string(fluent)),
      axiom == nullptr ? CitedStatement() : axiom->cited());
  tell(atom_of(CalculusRole::Happens, {event}, time), false, depth + 1);
  if (axiom != nullptr) tell_conditions(*axiom, depth + 1);
}

void Narrator::tell_release(Symbol fluent, Time time, std::size_t depth) {
  const bool value = is(CalculusRole::ReleasedAt, {fluent}, time);
  Time since = time;
  while (since > first_ && is(CalculusRole::ReleasedAt, {fluent}, since - 1) == value) --since;
  const std::string fact = fmt::format("{} is {}released from inertia {}", to_string(fluent),
                                       value ? "" : "not ", stretch(since, time));
  for (const CalculusRole effect :
       {CalculusRole::Releases, CalculusRole::Initiates, CalculusRole::Terminates})
    if (const std::optional<Symbol> event = since > first_ && value == (effect == CalculusRole::Releases)
                                                ? cause(effect, fluent, since - 1)
                                                : std::nullopt) {
      say(depth, fact + ".");
      return tell_effect(effect, *event, fluent, since - 1, depth + 1);
    }
  tell_what_settles(atom_of(CalculusRole::ReleasedAt, {fluent}, since), fact, depth);
}

bool Narrator::tell_trajectory(Symbol fluent, Time time, std::size_t depth) {
  for (const CalculusRole role : {CalculusRole::Trajectory, CalculusRole::AntiTrajectory}) {
    const auto table = subject_.ground.tables.find(predicate_in_calculus(subject_.theory, role));
    const bool while_holding = role == CalculusRole::Trajectory;
    for (Table::Row row = 0; table != subject_.ground.tables.end() && row < table->second.size(); ++row) {
      const std::span<const Symbol> parts = table->second.row(row);
      if (parts[2] != fluent || !parts[1].is_integer() || parts[1].number() < first_ ||
          parts[1].number() >= time || parts[3] != Symbol::integer(time - parts[1].number()) ||
          !model_.holds(table->second.value(row)))
        continue;
      const Time start = parts[1].number();
      const CalculusRole starting = while_holding ? CalculusRole::Initiates : CalculusRole::Terminates;
      const std::optional<Symbol> event = cause(starting, parts[0], start);
      bool goes_on = event.has_value();
      for (Time between = start + 1; goes_on && between < time; ++between)
        goes_on =
            !cause(while_holding ? CalculusRole::Terminates : CalculusRole::Initiates, parts[0], between);
      if (!event || !goes_on) continue;
      const std::vector<RuleInstance> instances = instances_for(Symbol::function(table->first.name, parts));
      const RuleInstance* const axiom = first_fired(instances);
      say(depth,
          fmt::format("It is on the course that {} began at {}, and nothing has stopped that.",
                      to_string(parts[0]), start),
          axiom == nullptr ? CitedStatement() : axiom->cited());
      tell_effect(starting, *event, parts[0], start, depth + 1);
      if (axiom != nullptr) tell_conditions(*axiom, depth + 1);
      return true;
    }
  }
  return false;
}

/// By the shortest instance of a user's statement that the other value would break.
void Narrator::tell_what_settles(Symbol atom, const std::string& fact, std::size_t depth) {
  const Ref value = subject_.value_of(atom);
  if (value.is_constant()) return say(depth, fact + ".");
  const bool is_true = model_.holds(value);
  std::optional<GroundRule> reason;
  const auto size_of = [](const GroundRule& rule) { return rule.body.size() + rule.head.size(); };
  const auto [first, last] = constraints_.equal_range(value.index());
  for (auto entry = first; entry != last; ++entry) {
    const GroundRule& rule = entry->second;
    // An effect axiom or a trigger that would fire is no reason against its condition.
    const bool defines = std::ranges::any_of(rule.head, [&](Ref part) {
      const CalculusRole role =
          part.is_atom()
              ? role_in_calculus(subject_.theory, subject_.ground.atoms[part.index()].table->predicate)
              : CalculusRole::None;
      return role != CalculusRole::None && role != CalculusRole::HoldsAt && role != CalculusRole::ReleasedAt;
    });
    if (defines || !model_.satisfies(rule) || (reason && size_of(*reason) <= size_of(rule))) continue;
    model_.set(value.index(), !is_true);
    if (!model_.satisfies(rule)) reason = rule;
    model_.set(value.index(), is_true);
  }
  if (!reason && !can_hold_) return say(depth, fact + " here, though no statement says so directly.");
  if (!reason)
    return say(depth, fact + (can_hold_(is_true ? !value : value)
                                  ? " in this model. Nothing settles that, and other models differ."
                                  : ". No statement says so directly, but no model has it otherwise."));
  if (reason->source->generated && !is_true)
    return say(depth, fact +
                          ". By default no fluent is released at the start; 'manualrelease' and "
                          "'noninertial' change that.");
  say(depth, fact + ".", cited_formula(subject_, *reason));
  const Atoms others =
      AtomCollector(subject_.ground.graph).atoms_of(as_formula(subject_.ground.graph, *reason));
  if (all_variables(reason->source->formula).empty() && size_of(*reason) == 1) return;
  for (const AtomId other : std::span(others).first(std::min(others.size(), most_alternatives + 1)))
    if (other != value.index() && other < subject_.ground.atoms.size())
      tell(subject_.symbol_of(other), false, depth + 1);
}

void Narrator::tell_missed_effects(CalculusRole effect, Symbol fluent, Time from, Time to,
                                   std::size_t depth) {
  std::size_t count = 0;
  for (auto entry = events_.upper_bound(to);
       entry != events_.begin() && std::prev(entry)->first >= from;) {  // The latest first.
    const auto& [time, events] = *--entry;
    for (const Symbol event : events)
      for (const RuleInstance& axiom : count > most_alternatives
                                           ? std::vector<RuleInstance>()
                                           : instances_for(atom_of(effect, {event, fluent}, time))) {
        if (!axiom.blocked || ++count > most_alternatives) continue;
        say(depth,
            fmt::format("{} happens at {}, but does not {} {}: {}.", to_string(event), time, verb_of(effect),
                        to_string(fluent), obstacle_of(axiom)),
            axiom.cited());
        tell_obstacle(axiom, depth + 1);
      }
  }
  if (count > most_alternatives) say(depth, "Conditions fail at other times as well.");
  tell_missing_events(effect, fluent, from, to, depth);
}

void Narrator::tell_missing_events(CalculusRole effect, Symbol fluent, Time from, Time to,
                                   std::size_t depth) {
  const std::vector<RuleInstance> axioms = instances_.concluding(
      predicate_in_calculus(subject_.theory, effect).name, {Symbol(), fluent, Symbol()}, true);
  if (axioms.empty())
    return say(depth, fmt::format("No effect axiom {}s {}.", verb_of(effect), to_string(fluent)));
  std::set<std::string> told;
  for (const RuleInstance& axiom : axioms) {
    if (!axiom.head.is(Connective::Atom)) continue;
    const Term& event = axiom.head.terms[0];
    const bool happens =
        std::any_of(events_.lower_bound(from), events_.upper_bound(to), [&](const auto& entry) {
          return std::ranges::any_of(entry.second, [&](Symbol one) { return may_have_value(event, one); });
        });
    if (happens || !told.insert(to_string(event)).second || told.size() > most_alternatives) continue;
    say(depth,
        fmt::format("{} could {} {}, but does not happen {}.", to_string(event), verb_of(effect),
                    to_string(fluent), stretch(from, to)),
        {place_of(axiom.statement->where)});
    if (event.is_value())
      tell_absence(event.symbol, from, to, depth + 1);
    else
      tell_why_events_are_closed(depth + 1);
  }
  if (told.size() > most_alternatives)
    say(depth, fmt::format("Nor do {} more events that could.", told.size() - most_alternatives));
}

void Narrator::tell_occurrence(Symbol event, Time time, std::size_t depth) {
  const std::vector<RuleInstance> instances = instances_for(atom_of(CalculusRole::Happens, {event}, time));
  const RuleInstance* const reason = first_fired(instances);
  const std::string fact = fmt::format("{} happens at {}", to_string(event), time);
  if (reason == nullptr)
    return say(
        depth,
        fact + " in this model. No statement says so, but other events than the stated ones are allowed.");
  say(depth, fact + (reason->chooses || !reason->other_heads.empty() ? ", by this model's choice." : "."),
      reason->cited());
  tell_conditions(*reason, depth + 1);
}

void Narrator::tell_absence(Symbol event, Time from, Time to, std::size_t depth) {
  std::vector<Time> elsewhen;
  for (const auto& [time, events] : events_)
    if (std::ranges::count(events, event) > 0 && elsewhen.size() < most_alternatives)
      elsewhen.push_back(time);
  if (!elsewhen.empty()) say(depth, fmt::format("It does happen at {}.", fmt::join(elsewhen, ", ")));
  // Of each trigger, the time at which it came closest to firing.
  std::vector<RuleInstance> triggers = instances_.concluding(
      predicate_in_calculus(subject_.theory, CalculusRole::Happens).name, {event, Symbol()});
  std::erase_if(triggers, [&](const RuleInstance& one) {
    return !one.head.is(Connective::Atom) ||
           (one.head.terms[1].is_integer() &&
            (one.head.terms[1].symbol.number() < from || one.head.terms[1].symbol.number() > to));
  });
  if (from == to) triggers = instances_for(atom_of(CalculusRole::Happens, {event}, from));
  std::vector<const RuleInstance*> closest;
  for (const RuleInstance& trigger : triggers) {
    if (closest.empty() || closest.back()->statement != trigger.statement) closest.push_back(&trigger);
    if (trigger.satisfied >= closest.back()->satisfied) closest.back() = &trigger;
  }
  for (const RuleInstance* trigger : closest) {
    if (!trigger->head.is(Connective::Atom)) continue;
    say(depth,
        fmt::format("{}{}: {}.",
                    trigger->blocked ? "A trigger does not fire" : "No statement makes it happen",
                    from == to ? "" : " then, for example", obstacle_of(*trigger)),
        trigger->cited());
    tell_obstacle(*trigger, depth + 1);
  }
  if (std::ranges::none_of(closest, [](const RuleInstance* one) { return one->chooses && !one->blocked; }))
    tell_why_events_are_closed(depth);
}

void Narrator::tell_why_events_are_closed(std::size_t depth) {
  if (std::exchange(has_told_closure_, true)) return;
  const Predicate happens = predicate_in_calculus(subject_.theory, CalculusRole::Happens);
  for (const Block& block : subject_.theory.blocks) {
    if (!block.intensional().contains(happens)) continue;
    Place place = block.semantics == Semantics::Circ ? place_of(block.where) : Place();
    place.text = place.excerpt;
    const char* const by = subject_.theory.time_range ? "completion" : "circumscription";
    return say(depth,
               block.semantics == Semantics::Circ
                   ? fmt::format("By {}, only the events happen that the statements call for.", by)
                   : "Only the events happen that a rule derives.",
               {place});
  }
  say(depth, "Other events than the stated ones are allowed, but this model does without it.");
}

}  // namespace smcirc
