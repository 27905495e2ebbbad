// The instances that only constrain are switched on in the order of their times, the calculus's own before
// the user's. The first that leaves no model is told of, in a model of all those before it.
#include <algorithm>

#include "explain/clash.hpp"
#include "explain/narrator.hpp"
#include "ground/atom_collector.hpp"
#include "semantics/world.hpp"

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

}  // namespace

std::vector<StoryLine> story_of_clash(Subject& subject) {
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
  if (constraints.empty() || !has_model_with(0)) return {};
  std::size_t met = 0;
  for (std::size_t too_many = constraints.size(); too_many - met > 1;) {
    const std::size_t middle = met + (too_many - met) / 2;
    (has_model_with(middle) ? met : too_many) = middle;
  }
  has_model_with(met);
  Valuation model = search.model();
  Refs same_events;
  for (AtomId atom = 0; atom < subject.ground.atoms.size(); ++atom)
    if (role_of_atom(subject, atom) == CalculusRole::Happens)
      same_events.push_back(model.atom(atom) ? Ref::of_atom(atom) : !Ref::of_atom(atom));
  const bool events_are_open = has_model_with(met, {!subject.ground.graph.all_of(same_events)});
  const Constraint& culprit = constraints[met];
  Narrator narrator(subject, model, {});
  const std::string when = culprit.time == INT64_MIN ? "" : " at time " + std::to_string(culprit.time);
  CitedStatement cited = cited_formula(subject, culprit.instance->rule);
  std::string what = culprit.is_users ? "This statement" : "This axiom of the calculus";
  if (culprit.instance->rule.source->generated && is_written_by_user(*culprit.instance->rule.source))
    what = "What this declaration implies";
  narrator.say(0,
               what + " cannot be met" + when + ", given what comes before it." +
                   (events_are_open ? " Other events could happen than in this story, but none help." : ""),
               std::move(cited));
  constexpr std::size_t most_atoms = 6;
  std::size_t count = 0;
  for (const bool value : {true, false})  // Of an axiom's many false atoms, only the fluents are of interest.
    for (const AtomId atom : culprit.atoms)
      if (model.atom(atom) == value &&
          (value || culprit.is_users || role_of_atom(subject, atom) == CalculusRole::HoldsAt) &&
          ++count <= most_atoms)
        narrator.tell(subject.symbol_of(atom), culprit.is_users, 1);
  // Grounding has left out the atoms that cannot be true, so a statement without variables names them itself.
  visit(culprit.instance->rule.source->formula, [&](const Formula& f) {
    if (const std::optional<Symbol> atom = ground_atom_of(f);
        atom && !atom->name().is_internal() && subject.value_of(*atom).is_false())
      narrator.tell(*atom, true, 1);
  });
  return narrator.story();
}

}  // namespace smcirc
