#include "tasks/equiv/vacuity.hpp"

#include <algorithm>

#include "engine/prover/prover.hpp"
#include "language/logic/first_order.hpp"
#include "language/logic/text.hpp"
#include "tasks/equiv/counterexample/solved_side.hpp"
#include "tasks/equiv/counterexample/universes.hpp"
#include "tasks/equiv/guessing.hpp"
#include "tasks/equiv/proof/preparation.hpp"
#include "tasks/equiv/steps/steps.hpp"

namespace smcirc {
namespace {

constexpr std::size_t attempts_at_contradiction = 8;
constexpr std::size_t attempts_at_emptiness = 1;

/// Those of the predicates that hold of something in some model.
Predicates holding_in(Theory theory, const Predicates& predicates, Run& run) {
  SolvedSide side(std::move(theory), predicates, run);
  Predicates holding;
  for (;;) {
    Refs unseen;
    for (const auto& [atom, value] : side.atoms())
      if (!holding.contains({atom.name(), atom.arguments().size()})) unseen.push_back(value);
    side.search().require_any(std::move(unseen));
    if (!side.search().find()) return holding;
    for (const auto& [atom, value] : side.atoms())
      if (side.search().model().holds(value)) holding.insert({atom.name(), atom.arguments().size()});
  }
}

/// With any facts of the inputs over a small universe. It spares Z3 the usual case, in which it has no proof
/// to find.
Predicates seen_to_hold(const EquivalenceQuestion& question, const Predicates& predicates, Run& run) {
  if (!question.other_statements().empty() || !question.guide.placeholders.empty()) return {};
  Theory theory = with_data_opened(question.sides.theories[0]);
  for (const Predicate& input : question.interface.inputs)
    theory.blocks[0].statements.push_back({choice(general_atom(input)), {}, true});
  std::ranges::move(as_terms(Universes(question.sides, {}, {}, run).with_fresh(2, false)),
                    std::back_inserter(theory.universe));
  try {
    return holding_in(std::move(theory), predicates, run);
  } catch (const InputError&) {
    return {};
  }
}

/// What holds of each model of that side.
Formulas known_of(const ProofPair& pair, std::size_t side, Direction direction) {
  const ProofSide nothing;
  Formulas premises;
  for (Known& known : Transfer{pair, pair.sides.at(side), nothing, direction}.known())
    premises.push_back(std::move(known.sentence));
  return premises;
}

void add_provably_empty(const EquivalenceQuestion& question, const Predicates& candidates, Predicates& empty,
                        Run& run) {
  const ReadPair read(question, run);
  Prover prover(setting_of(question));
  for (const Predicate& predicate : candidates) {
    const auto is_empty_on = [&](std::size_t side) {
      const Formula is_empty = universal_closure(negation(any_atom_of(predicate)));
      const Formulas known = known_of(read.pair, side, question.direction_from(side));
      return prover.prove(known, is_empty, attempts_at_emptiness, run).outcome == ProofOutcome::Proved;
    };
    if (is_empty_on(0) && is_empty_on(1)) empty.insert(predicate);
  }
}

bool is_contradictory(const EquivalenceQuestion& question, Direction direction, Run& run) {
  Formulas premises = assumptions_of(question);
  for (const std::optional<Specification>& specification : question.specifications) {
    if (!specification || specification->assumptions.empty()) continue;
    for (const auto* entries : {&specification->definitions, &specification->assumptions})
      for (const AnnotatedFormula& entry : *entries)
        if (entry.applies(direction)) premises.push_back(sentence_over_all_terms(entry.formula));
  }
  if (premises.empty()) return false;
  if (!question.interface.completed.empty()) {
    const ReadPair read(question, run);
    premises = read.pair.assumptions;
    for (const ProofRule& rule : read.pair.sides[0].program.rules())
      if (question.instance.has(rule.where)) premises.push_back(rule.sentence);
  }
  Prover prover(setting_of(question));
  return prover.prove(std::move(premises), truth(false), attempts_at_contradiction, run).outcome ==
         ProofOutcome::Proved;
}

/// Does the work as far as its conditions, its limits and its time allow.
void as_far_as_possible(FunctionRef<void()> work) {
  try {
    work();
  } catch (const FailedCondition&) {
    return;
  } catch (const InputError&) {
    return;
  } catch (const Undecided&) {
    return;
  }
}

}  // namespace

std::optional<Direction> direction_without_input(const EquivalenceQuestion& question, Run& run) {
  std::optional<Direction> found;
  // With `--fresh` they mean something else, and the search tells.
  if (question.is_bounded && question.interface.completed.empty()) return found;
  const bool has_two = question.has_specification() && question.direction == Direction::Universal;
  as_far_as_possible([&] {
    for (const Direction direction :
         has_two ? std::vector{Direction::Forward, Direction::Backward} : std::vector{question.direction})
      if (is_contradictory(question, direction, run))
        found = found || !has_two ? Direction::Universal : direction;
  });
  return found;
}

Predicates never_holding(const EquivalenceQuestion& question, Run& run) {
  const Theory& left = question.sides.theories[0];
  const Theory& right = question.sides.theories[1];
  Predicates candidates = signature(question.sides.alone[0]);
  candidates.merge(signature(question.sides.alone[1]));
  candidates.insert(shown_predicate());
  std::erase_if(candidates, [&](const Predicate& predicate) {
    return !question.interface.compared.contains(predicate) || question.interface.inputs.contains(predicate);
  });
  Predicates empty;
  if (candidates.empty()) return empty;
  if (!question.has_specification()) {
    empty = candidates;
    for (const Theory* side : {&left, &right})
      for (const Predicate& predicate : derivable_predicates(*side, question.interface.inputs))
        empty.erase(predicate);
  }
  const auto settle = [&](const Predicates& settled) {
    std::erase_if(candidates, [&](const Predicate& predicate) { return settled.contains(predicate); });
  };
  settle(empty);
  as_far_as_possible([&] {
    if (question.has_no_inputs() && !UniverseUse(left).ranges && !UniverseUse(right).ranges) {
      for (const Theory& side : question.sides.theories)
        if (!candidates.empty()) settle(holding_in(side, candidates, run));
      return empty.merge(candidates);
    }
    if (!candidates.empty()) settle(seen_to_hold(question, candidates, run));
    if (!candidates.empty()) add_provably_empty(question, candidates, empty, run);
  });
  return empty;
}

std::string unfed_inputs_hint(const EquivalenceQuestion& question) {
  Predicates unfed = question.sides.predicates;
  std::erase_if(unfed,
                [&](const Predicate& predicate) { return question.interface.compared.contains(predicate); });
  for (const Theory& side : question.sides.theories)
    for (const Predicate& predicate : derivable_predicates(side, question.interface.inputs))
      unfed.erase(predicate);
  return unfed.empty() ? "" : "; nothing derives " + joined(unfed, ", ") + ", and it is no input";
}

}  // namespace smcirc
