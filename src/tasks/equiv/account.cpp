#include "tasks/equiv/account.hpp"

#include <algorithm>

#include "language/logic/dependencies.hpp"
#include "tasks/equiv/steps/universe.hpp"

namespace smcirc {
namespace {

/// A new member of these stops the build here, until someone has said what accounts for it.
[[maybe_unused]] void list_members(const Theory& theory, const Input& input,
                                   const EquivalenceOptions& options) {
  [[maybe_unused]] const auto& [blocks, closed, definitions, ranges, ranges_are_guarded, declared,
                                extensional,
                                auxiliary,                    // steps/reading.cpp
                                universe, universe_declared,  // steps/universe.cpp
                                display,                      // assumed_guide.cpp
                                costs,                        // costs.cpp
                                externals, projected,         // Below.
                                heuristics, goal, incremental, last_stage, declared_symbols,
                                time_range,  // Reading a side sets none, or fails.
                                constants,   // Replaced, and named in the verdict.
                                named_formulas, directives, part_left_out, files, includes] =
      theory;  // Below.
  // All of these act through the theory that a side is read as.
  [[maybe_unused]] const auto& [sources, semantics, intensional, minimize, vary, show, members, values,
                                dialect, minus, encoding, limits, search_path] = input;
  // `EquivalenceQuestion` has the mode, guide, bound, outline and direction. The others only steer the work.
  [[maybe_unused]] const auto& [mode, guide, fresh, threads, outline, direction, proof_only,
                                write_obligations] = options;
}

/// A directive that the reader gains is not among these until a step handles it.
constexpr std::array<std::string_view, 31> accounted_directives{
    // They leave nothing but statements, costs, and the members of the universe.
    "include", "begin_asp", "end_asp", "define", "const", "domain", "compute", "edge", "universe", ":~",
    "minimize", "minimise", "maximize", "maximise",
    // They set the semantics, and the role and range of a predicate.
    "semantics", "begin", "end", "intensional", "extensional", "circumscribe", "closed", "defined",
    "predicate", "function",
    // They change no model. `#base` is gringo 3's, where no other part can be read.
    "show", "hide", "heuristic", "base",
    // A condition below is about them.
    "external", "project", "program"};

void require_known_directives(const Theory& side, const Conditions& conditions) {
  for (const auto& [word, where] : side.directives)
    conditions.require(Condition::KnownDirectives, std::ranges::count(accounted_directives, word) > 0, where,
                       word);
  // `solve` leaves such a part out, but a script would ground it, and the user asks about the whole file.
  conditions.require(Condition::OnlyBase, !side.part_left_out, side.part_left_out.value_or(Location()));
}

/// With the same declarations of the same atoms, `--project` lists the same of both sides.
void require_same_projection(const EquivalenceQuestion& question, std::size_t side) {
  const std::vector<Output>& own = question.sides.alone.at(side).projected;
  const bool same = keys_of(own) == keys_of(question.sides.alone.at(1 - side).projected);
  const auto is_public = [&](const Predicate& predicate) {
    return question.interface.compared.contains(predicate) || question.interface.inputs.contains(predicate) ||
           (question.sides.shown_atoms && question.sides.shown_atoms->at(side).contains(predicate));
  };
  for (const Output& declaration : own) {
    const Predicate projected = as_atom(declaration.tuple[0]).value_or(Formula()).predicate();
    Predicates tested =
        predicates_of(declaration.condition);  // It counts wherever grounding cannot rule it out.
    tested.erase(projected);
    const bool is_seen = is_public(projected) && tested.empty();
    question.conditions.require(Condition::SameProjection, same && is_seen, declaration.where);
  }
}

/// For `solve`, a predicate that only a cost or a `#show` mentions is false. Over the signature of both sides
/// it would be free unless it is minimized.
void require_observed_in_theory(const Theory& alone, const Theory& joint, const Conditions& conditions) {
  Predicates known = signature(alone);
  known.merge(minimized_predicates(joint));
  for (const auto* outputs : {&alone.costs, &alone.display.terms})
    for (const Output& output : *outputs)
      for (const Predicate& predicate : predicates_of(output.condition))
        conditions.require(Condition::ObservedAreInTheory, known.contains(predicate), output.where,
                           to_string(predicate));
}

/// Then the atoms of a completed input in a model are the input, with nothing of a side's own among them.
void require_instance_alone_completes(const EquivalenceQuestion& question, const Theory& side) {
  if (question.interface.completed.empty()) return;
  for_each_statement(side, [&](const Statement& statement) {
    for (const Predicate& head : head_predicates(statement.formula))
      question.conditions.require(
          Condition::InstanceAloneCompletes,
          !question.interface.completed.contains(head) || question.instance.has(statement.where),
          statement.where, to_string(head));
  });
}

/// Declarations reach into the context. Strong equivalence presumes that it is the same formula on both
/// sides.
void require_context_read_alike(const Theory& side, const Theory& other, const Conditions& conditions) {
  for (const Predicate& predicate : side.closed)
    conditions.require(Condition::SameClosed, other.closed.contains(predicate), {}, to_string(predicate));
  if (const auto listed = side.directives.find("intensional"); listed != side.directives.end())
    conditions.require(Condition::SameRoleForNewPredicates, other.directives.contains("intensional"),
                       listed->second);
}

/// Blocks and classical logic leave the predicate of a new fact free, as `#intensional` does.
void require_new_facts_alike(const Theory& side, const Theory& other, const Conditions& conditions) {
  const auto minimizes_all = [](const Theory& theory) {
    return theory.blocks[0].semantics != Semantics::Classical && !theory.directives.contains("intensional");
  };
  for (const char* word : {"intensional", "begin", "semantics"})
    if (const auto directive = side.directives.find(word); directive != side.directives.end())
      conditions.require(Condition::SameRoleForNewPredicates, minimizes_all(side) || !minimizes_all(other),
                         directive->second);
}

/// A fact with the name of a definition would be a call of it.
void require_inputs_are_atoms(const EquivalenceQuestion& question, const Theory& side) {
  for (const Predicate& name : side.named_formulas)
    question.conditions.require(Condition::InputsAreAtoms, !question.interface.inputs.contains(name), {},
                                to_string(name));
}

/// `solve` turns an operator into a block, which builds terms. The search reads it over the universe.
void require_operators_build_no_terms(const Theory& side, const Conditions& conditions) {
  for_each_statement(side, [&](const Statement& statement) {
    if (any_subformula(statement.formula, [](const Formula& f) {
          return f.is(Connective::SecondOrder) && is_operator(f.binder());
        }))
      conditions.require(Condition::OperatorsBuildNoTerms, !builds_terms(side), statement.where);
  });
}

/// External atoms have become facts, choices and constraints over the side's own universe.
void require_externals_ignore_universe(const Theory& side, const Conditions& conditions) {
  const auto external =
      std::ranges::find_if(side.externals, [&](const Output& one) { return may_act(one, side); });
  if (external != side.externals.end())
    conditions.require(Condition::ExternalsIgnoreUniverse, !UniverseUse(side).ranges, external->where);
}

}  // namespace

std::optional<std::string> why_unaccounted(const EquivalenceQuestion& question, Basis basis,
                                           bool all_universes) {
  const Conditions& conditions = question.conditions;
  try {
    const std::optional<Location> show = question.sides.show_unlike_its_rule();
    conditions.require(Condition::ShowsRangeAsRules, !show, show.value_or(Location()));
    for (std::size_t i = 0; i < 2; ++i) {
      const Theory& side = question.sides.alone.at(i);
      require_known_directives(side, conditions);
      require_same_projection(question, i);
      require_observed_in_theory(side, question.sides.theories.at(i), conditions);
      require_instance_alone_completes(question, side);
      if (question.is_strong()) require_context_read_alike(side, question.sides.alone.at(1 - i), conditions);
      if (question.mode == EquivalenceMode::Uniform)
        require_new_facts_alike(side, question.sides.alone.at(1 - i), conditions);
      if (!question.is_strong()) require_inputs_are_atoms(question, side);
      const std::optional<Location> tested =
          basis == Basis::Solving ? std::nullopt : closed_head_that_ranges(side);
      conditions.require(Condition::ClosedHeadsKeepRanges, !tested, tested.value_or(Location()));
      if (basis == Basis::Search) require_operators_build_no_terms(side, conditions);
      if (all_universes) require_externals_ignore_universe(side, conditions);
    }
  } catch (const FailedCondition& failed) {
    return failed.what();
  }
  return std::nullopt;
}

}  // namespace smcirc
