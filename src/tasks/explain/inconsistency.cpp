// Why a theory has no model.
#include <algorithm>

#include "engine/ground/ground.hpp"
#include "tasks/event_calculus/event_calculus.hpp"
#include "tasks/explain/clash.hpp"
#include "tasks/explain/open_atoms.hpp"
#include "tasks/explain/subject.hpp"
#include "tasks/explain/telling.hpp"

namespace smcirc {

namespace {

/// Grounding for a semantics leaves out atoms that a classical model can have, so this grounds anew.
std::optional<std::vector<CitedStatement>> clash_without_semantics(Theory theory, Run& run) {
  constexpr std::size_t affordable = 1'000'000;
  for (Block& block : theory.blocks)
    block = {Semantics::Classical, {}, {}, std::move(block.statements), block.where};
  GroundOptions options;
  options.shortcuts = false;
  Run limited = run.with_ground_size(affordable);
  GroundTheory made = ground(theory, options, limited);
  Effort effort;
  return classical_clash(made, {}, {run, effort});
}

Theory only_statements(Theory theory, const std::vector<CitedStatement>& kept) {
  pin_signature(theory);
  theory.declared.clear();
  std::set<std::string> places;
  for (const CitedStatement& cited : kept) places.insert(to_string(cited.place));
  for (Block& block : theory.blocks)
    std::erase_if(block.statements, [&](const Statement& statement) {
      return !places.contains(to_string(place_of(statement.where)));
    });
  return theory;
}

bool may_choose_events(const Subject& subject) {
  const Theory& theory = subject.theory;
  const Predicate happens = predicate_in_calculus(theory, CalculusRole::Happens);
  const Block* const owner = block_of(happens, theory);
  if (owner == nullptr) return true;
  const OpenAtoms open(subject);
  const auto table = subject.ground.tables.find(happens);
  for (Table::Row row = 0; table != subject.ground.tables.end() && row < table->second.size(); ++row)
    if (open.contains(table->second.value(row))) return true;
  return false;
}

Explanation clashing_statements(Subject& subject) {
  warn_of_release_at_zero(subject.theory, subject.context.run);
  const std::string data = subject.theory.closed.empty() ? "" : ", given the closed predicates";
  Explanation result{ExplainStatus::NoStableModel,
                     "The theory has classical models, but its semantics accepts none of them. "};
  if (const auto among_derivable = classical_clash(subject.ground, {}, subject.context)) {
    Explanation classical{
        ExplainStatus::NoClassicalModel,
        "The theory has no model even in classical logic. These statements contradict one another" + data +
            ", and none can be left out:"};
    for (const bool whole : {false, true}) {
      try {
        auto clash = clash_without_semantics(
            whole ? subject.theory : only_statements(subject.theory, *among_derivable), subject.context.run);
        if (!clash) continue;
        classical.statements = std::move(*clash);
        return classical;
      } catch (const LimitError&) {
        if (whole)
          result = {ExplainStatus::NoModel,
                    "The theory has no model; it is too large to tell whether it has classical ones. "};
      }
    }
  }
  result.summary += "These statements cannot all hold" + data +
                    ", whatever support the others give, and none can be left out:";
  result.statements = semantic_clash(subject.ground, subject.context);
  return result;
}

}  // namespace

Explanation explain_inconsistency(Subject& subject) {
  Explanation result = clashing_statements(subject);
  const auto uses = [&](auto test) {
    return std::ranges::any_of(subject.theory.blocks, test, &Block::semantics);
  };
  const bool has_reduct = uses([](Semantics s) { return s != Semantics::Circ && s != Semantics::Classical; });
  if (result.status == ExplainStatus::NoStableModel && !has_reduct)
    result.headline = "NO MINIMAL MODEL";
  else if (result.status == ExplainStatus::NoStableModel &&
           !uses([](Semantics s) { return s == Semantics::Sm; }))
    result.headline = "NO ANSWER SET";
  const std::optional<EventClash> clash = uses_calculus(subject.theory) ? event_clash(subject) : std::nullopt;
  if (!clash) return result;
  result.story = story_of(*clash, subject.theory);
  result.is_about_events = true;
  if (result.status == ExplainStatus::NoClassicalModel) return result;
  result.summary =
      clash->has_other_events || may_choose_events(subject)
          ? "These statements cannot all hold, whichever of the possible events happen, when the only "
            "effects are those that the theory gives:"
          : "These statements cannot all hold when the only events and effects are those that the theory "
            "gives:";
  return result;
}

}  // namespace smcirc
