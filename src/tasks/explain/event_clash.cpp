// The instances that only constrain are switched on in the order of their times, the calculus's own before
// the user's. The first that leaves no model is told of, in a model of all those before it.
#include "tasks/explain/event_clash.hpp"

#include <algorithm>

#include "engine/ground/atom_collector.hpp"
#include "engine/ground/print.hpp"
#include "engine/semantics/world.hpp"
#include "language/logic/second_order.hpp"
#include "tasks/explain/clash.hpp"
#include "tasks/explain/event_reasons.hpp"

namespace smcirc {

namespace {

struct Constraint {
  std::int64_t time = INT64_MIN;  // The latest that it speaks of.
  bool is_users = false;
  const RelaxedTheory::Switch* instance = nullptr;
  Atoms atoms;
};

CalculusRole role_of_atom(const Subject& subject, AtomId atom) {
  return atom < subject.ground.atoms.size()
             ? role_in_calculus(subject.theory, subject.ground.atoms[atom].table->predicate)
             : CalculusRole::None;
}

bool gives_events_or_effects(const Subject& subject, const GroundRule& rule) {
  return std::ranges::any_of(rule.head, [&](Ref part) {
    const CalculusRole role = part.is_atom() ? role_of_atom(subject, part.index()) : CalculusRole::None;
    return role != CalculusRole::None && role != CalculusRole::HoldsAt && role != CalculusRole::ReleasedAt;
  });
}

Constraint constraint_of(Subject& subject, const RelaxedTheory::Switch& instance, AtomCollector& collector) {
  const Statement& source = *instance.rule.source;
  Constraint made{INT64_MIN, is_written_by_user(source) && !source.generated, &instance,
                  collector.atoms_of(as_formula(subject.ground.graph, instance.rule))};
  std::erase_if(made.atoms, [&](AtomId atom) { return atom >= subject.ground.atoms.size(); });
  for (const AtomId atom : made.atoms) {
    const CalculusRole role = role_of_atom(subject, atom);
    const bool is_timed = role != CalculusRole::None && role != CalculusRole::Trajectory &&
                          role != CalculusRole::AntiTrajectory;
    const GroundAtom& found = subject.ground.atoms[atom];
    if (is_timed && found.table->row(found.row).back().is_integer())
      made.time = std::max(made.time, found.table->row(found.row).back().number());
  }
  return made;
}

/// Of the statement's instance that the model violates. The statement has the atoms that grounding left out.
Grounds grounds_against(const Constraint& culprit, Subject& subject, Valuation& model,
                        std::function<bool(Ref)> rivals_have) {
  GroundsFinder finder(subject, model, std::move(rivals_have));
  const auto is_foreign = [&](Symbol atom) {
    const Ref value = subject.value_of(atom);
    return !value.is_constant() && !std::ranges::binary_search(culprit.atoms, value.index());
  };
  const GroundRule& rule = culprit.instance->rule;
  if (is_second_order(rule.source->formula)) return {};
  const Grounds own = finder.grounds_of(formula_of(subject.ground, rule), is_foreign);
  return finder.grounds_against(*rule.source, own.empty() ? Symbol() : own[0].fact.atom, is_foreign)
      .value_or(own);
}

/// That the events are those of the model, as far as they can bear on the culprit.
Ref same_events(const Constraint& culprit, Subject& subject, const Valuation& model) {
  Refs same;
  for (AtomId atom = 0; atom < subject.ground.atoms.size(); ++atom)
    if (role_of_atom(subject, atom) == CalculusRole::Happens &&
        (subject.symbol_of(atom).arguments()[1] < Symbol::integer(culprit.time) ||
         std::ranges::binary_search(culprit.atoms, atom)))
      same.push_back(model.atom(atom) ? Ref::of_atom(atom) : !Ref::of_atom(atom));
  return subject.ground.graph.all_of(same);
}

}  // namespace

std::optional<EventClash> event_clash(Subject& subject) {
  const RelaxedTheory relaxed(subject.ground);
  Search search(subject.ground, relaxed.blocks, subject.context);
  for (const Ref condition : relaxed.conditions) search.require(condition);
  std::vector<Constraint> constraints;
  AtomCollector collector(subject.ground.graph);
  for (const RelaxedTheory::Switch& instance : relaxed.switches) {
    subject.context.run.poll();
    if (gives_events_or_effects(subject, instance.rule))
      search.require(instance.in_force);
    else
      constraints.push_back(constraint_of(subject, instance, collector));
  }
  std::ranges::stable_sort(constraints, {},
                           [](const Constraint& one) { return std::pair(one.time, one.is_users); });
  const auto has_model_with = [&](std::size_t count, Refs on = {}) {
    for (const Constraint& one : std::span(constraints).first(count)) on.push_back(one.instance->in_force);
    return search.find(on);
  };
  if (constraints.empty() || !has_model_with(0)) return std::nullopt;
  std::size_t met = 0;
  for (std::size_t too_many = constraints.size(); too_many - met > 1;) {
    const std::size_t middle = met + (too_many - met) / 2;
    (has_model_with(middle) ? met : too_many) = middle;
  }
  const Constraint& culprit = constraints[met];
  // Without the later axioms any fluent could hold later, and trigger events that never happen.
  Refs later;
  for (const Constraint& one : std::span(constraints).subspan(met + 1))
    if (!one.is_users) later.push_back(one.instance->in_force);
  if (!has_model_with(met, later)) {
    later.clear();
    has_model_with(met);
  }
  const auto rivals_have = [&](Ref f) {
    Refs on = later;
    on.push_back(f);
    return has_model_with(met, std::move(on));
  };
  const Statement& source = *culprit.instance->rule.source;
  EventClash clash{culprit.is_users ? EventClash::Kind::Statement : EventClash::Kind::Axiom,
                   cited_formula(subject, culprit.instance->rule),
                   culprit.time == INT64_MIN ? std::nullopt : std::optional(culprit.time),
                   false,
                   {},
                   search.model()};
  if (source.generated && is_written_by_user(source)) clash.kind = EventClash::Kind::Declaration;
  clash.has_other_events = rivals_have(!same_events(culprit, subject, clash.model));
  EventReasonFinder finder(subject, clash.model, rivals_have);
  Grounds grounds = grounds_against(culprit, subject, clash.model, rivals_have);
  // Grounding has left out the atoms that lie outside their sorts.
  for (const Ground& one : grounds)
    if (const Symbol atom = one.fact.atom;
        culprit.time == INT64_MIN && atom.arguments().size() == 2 &&
        role_in_calculus(subject.theory, {atom.name(), 2}) != CalculusRole::None &&
        atom.arguments()[1].is_integer())
      clash.time = std::max(clash.time.value_or(INT64_MIN), atom.arguments()[1].number());
  std::stable_partition(grounds.begin(), grounds.end(), [](const Ground& one) { return one.fact.value; });
  mark_plain(grounds, source, subject.theory);
  clash.reasons = finder.explain(grounds, culprit.is_users, 1);
  return clash;
}

}  // namespace smcirc
