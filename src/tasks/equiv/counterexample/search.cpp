#include "tasks/equiv/counterexample/search.hpp"

#include <fmt/format.h>
#include <algorithm>

#include "language/logic/first_order.hpp"
#include "tasks/equiv/counterexample/solving.hpp"
#include "tasks/equiv/steps/universe.hpp"

namespace smcirc {

namespace {

/// In pieces, the grounder takes more of its variables over all terms, as in `forall X (p(X) <-> 1 <= X <=
/// 3)`.
void add_sentence(const Formula& f, const Location& where, const EquivalenceQuestion& question,
                  const std::map<Name, Symbol>& values, Statements& statements) {
  const Formula filled = with_values(f, values);
  for (Formula& piece : question.is_bounded ? Formulas{filled} : pieces_over_all_terms(filled))
    statements.push_back({std::move(piece), where});
}

Statements with_values(const Statements& sentences, const EquivalenceQuestion& question,
                       const std::map<Name, Symbol>& values) {
  Statements statements;
  for (const Statement& sentence : sentences)
    add_sentence(sentence.formula, sentence.where, question, values, statements);
  return statements;
}

}  // namespace

CounterexampleSearch::CounterexampleSearch(const EquivalenceQuestion& question, unsigned threads, Run& run,
                                           std::vector<std::size_t>& sizes)
    : question_(question),
      threads_(threads),
      sizes_(sizes),
      universes_(question.sides, question.other_statements(), placeholders_of(question.guide), run),
      few_facts_(question, universes_) {}

bool CounterexampleSearch::grow(std::size_t most_fresh, Run& run) {
  for (; next_fresh_ <= most_fresh; ++next_fresh_)
    if (search_size(next_fresh_, next_fresh_ > 0 && universes_.numeric(), run)) return true;
  return false;
}

bool CounterexampleSearch::search_size(std::size_t fresh, bool also_with_symbol, Run& run,
                                       bool even_if_empty) {
  const Run::Activity activity(
      run, [&] { return fmt::format("searching universes with {} new constants", fresh); });
  std::set<Symbol> universe;
  for (const bool with_symbol : {true, false}) {
    if (with_symbol && !also_with_symbol) continue;
    universe = universes_.with_fresh(fresh, with_symbol);
    if (universe.empty() && universes_.has_variables() && !even_if_empty && !question_.has_no_inputs())
      return false;
    if (search_with_built_terms(universe, run)) return true;
  }
  if (!unconfirmed_ && !overflowed_) sizes_.push_back(universe.size());
  return false;
}

// An overflow on values that the search chose is not the user's error. It leaves that universe uncovered.
// The other instances may still give a counterexample, which is then confirmed with exact arithmetic.
bool CounterexampleSearch::search_with_built_terms(const std::set<Symbol>& universe, Run& run) {
  for (const Arithmetic arithmetic : {Arithmetic::Checked, Arithmetic::Tentative}) {
    const BoundedOptions bounded{
        threads_, arithmetic, arithmetic == Arithmetic::Tentative ? universe : std::set<Symbol>(), {}, {}};
    try {
      if (question_.has_no_inputs()) return settle(compare_over_own_universes(universe, bounded, run), run);
      if (question_.is_strong() && question_.pair)
        return search_strongly(*question_.pair, universe, bounded, run);
      Values values;
      return search_placeholders(universe, values, bounded, run);
    } catch (const OverflowError&) {
      if (question_.mode == EquivalenceMode::Ordinary && universe == universes_.with_fresh(0, false)) throw;
      overflowed_ = true;
    }
  }
  return false;
}

bool CounterexampleSearch::search_strongly(const StrongPair& pair, const std::set<Symbol>& universe,
                                           BoundedOptions bounded, Run& run) {
  const auto compare_over = [&](const std::set<Symbol>& members) {
    return compare_strongly(pair, question_.sides, members, bounded, run);
  };
  const std::set<Symbol> with_built = universes_.with_built_terms(universe);
  if (settle(compare_over(with_built), run)) return true;
  // Unsafe variables range over more there than over the universe that was asked about.
  const auto& [left, right] = question_.sides.theories;
  const std::array uses{UniverseUse(left), UniverseUse(right)};
  if (!uses[0].ranges && !uses[1].ranges) return false;
  if (with_built != universe && settle(compare_over(universe), run)) return true;
  if (question_.is_bounded || uses[0].chosen || uses[1].chosen) return false;
  // And they miss the terms that a context builds.
  bounded.atoms_over = with_built;
  bounded.atoms_over.merge(
      universes_.with_fresh(universe.size() + 1 - universes_.with_fresh(0, false).size(), false));
  const BoundedAnswer answer = compare_over(universe);
  return answer.witness && report(answer, run);
}

bool CounterexampleSearch::search_placeholders(const std::set<Symbol>& universe, Values& values,
                                               const BoundedOptions& bounded, Run& run) {
  const std::vector<Placeholder>& placeholders = question_.guide.placeholders;
  if (values.size() == placeholders.size()) {
    Run quiet = run.quiet();
    return settle(
        compare_on_inputs(universe, question_.sides.with_values(values, quiet), values, bounded, run), run);
  }
  const Placeholder& placeholder = placeholders[values.size()];
  std::set<Symbol> options = universe;
  // A placeholder takes small values even where the programs write no integer or no name.
  if (placeholder.sort == Placeholder::Sort::Integer || options.empty())
    for (std::int64_t value = 0; value <= std::ssize(universe); ++value)
      options.insert(Symbol::integer(value));
  if (placeholder.sort == Placeholder::Sort::Symbol) options.merge(universes_.with_fresh(1, true));
  for (const Symbol value : options) {
    if (!placeholder.admits(value)) continue;
    values[placeholder.name] = value;
    if (search_placeholders(universe, values, bounded, run)) return true;
    values.erase(placeholder.name);
  }
  return false;
}

BoundedAnswer CounterexampleSearch::compare_on_inputs(std::set<Symbol> universe, const Sides& filled,
                                                      const Values& values, const BoundedOptions& bounded,
                                                      Run& run) {
  for (const auto& [name, value] : values) universe.insert(value);
  Interface interface = question_.interface;
  interface.assumptions = with_values(interface.assumptions, question_, values);
  BoundedAnswer answer{std::nullopt, false, false, false};
  if (!question_.has_specification())
    answer = compare_models(filled, interface, universe, bounded, run, only_side_asked());
  // A specification can say different things in the two directions.
  for (std::size_t source = 0; question_.has_specification() && source < 2 && !answer.witness; ++source) {
    if (!question_.asks_from(source)) continue;
    const Direction direction = question_.direction_from(source);
    const auto add_entries = [&](const std::vector<AnnotatedFormula>& entries, Statements& statements) {
      for (const AnnotatedFormula& entry : entries)
        if (entry.applies(direction)) add_sentence(entry.formula, entry.where, question_, values, statements);
    };
    Sides directed = filled;
    Interface assuming = interface;
    for (std::size_t side = 0; side < 2; ++side) {
      const std::optional<Specification>& specification = question_.specifications.at(side);
      if (!specification) continue;
      Statements statements;
      for (Statements* list : {&statements, &assuming.assumptions})
        add_entries(specification->definitions, *list);
      add_entries(specification->specs, statements);
      add_entries(specification->assumptions, assuming.assumptions);
      directed.theories.at(side) = theory_of(std::move(statements), Semantics::Classical);
      directed.theories.at(side).declared = interface.compared;
    }
    const BoundedAnswer other =
        std::exchange(answer, compare_models(directed, assuming, universe, bounded, run, source));
    answer.depends_on_universe = answer.depends_on_universe || other.depends_on_universe;
    answer.has_input = answer.has_input || other.has_input;
  }
  answer.depends_on_universe = answer.depends_on_universe || !values.empty();
  if (answer.witness) answer.witness->constants = values;
  return answer;
}

BoundedAnswer CounterexampleSearch::compare_over_own_universes(const std::set<Symbol>& universe,
                                                               const BoundedOptions& bounded, Run& run) {
  std::set<Symbol> added = universe;
  for (const Symbol written : universes_.with_fresh(0, false)) added.erase(written);
  Sides own = question_.sides;
  const bool grounded = ground_over_own_universes(own, added, run);
  BoundedAnswer answer = compare_models(own, question_.interface, added, bounded, run, only_side_asked());
  answer.depends_on_universe = answer.depends_on_universe || grounded;
  return answer;
}

bool CounterexampleSearch::try_few_facts(std::size_t most_trials, const std::vector<std::int64_t>& hints,
                                         Run& run) {
  const Run::Activity activity(run, [] { return "searching inputs of few facts"; });
  const auto attempt = [&](std::size_t number) {
    try {
      return try_once(few_facts_.trial(number, hints), run);
    } catch (const InputError&) {
      return false;  // These inputs were too many, or made arithmetic overflow. Others may do better.
    }
  };
  // That one is worth finishing, however often its time runs out. The others are dropped then.
  if (!empty_input_is_done_ && attempt(0)) return true;
  empty_input_is_done_ = true;
  if (question_.interface.inputs.empty() && question_.guide.placeholders.empty()) trials_ = SIZE_MAX;
  while (trials_ < most_trials)
    if (attempt(++trials_)) return true;
  return false;
}

bool CounterexampleSearch::try_once(const Trial& trial, Run& run) {
  Run quiet = run.quiet();
  const Sides filled = question_.sides.with_values(trial.values, quiet);
  std::set<Symbol> candidates = few_facts_.candidates(
      trial, filled, with_values(question_.other_statements(), question_, trial.values), run);
  std::set<Symbol> universe = universes_.with_fresh(0, false);
  for (const Symbol atom : candidates) universe.insert(atom.arguments().begin(), atom.arguments().end());
  if (universe.empty()) universe = universes_.with_fresh(1, false);
  BoundedOptions bounded{threads_, Arithmetic::Tentative, {}, candidates, {}};
  BoundedAnswer answer = compare_on_inputs(universe, filled, trial.values, bounded, quiet);
  if (question_.is_strong() &&
      question_.pair) {  // Where facts tell the sides apart, a pair within that model does.
    if (answer.witness) bounded.candidates = answer.witness->model;
    if (BoundedAnswer in_pairs = compare_strongly(*question_.pair, filled, universe, bounded, quiet);
        in_pairs.witness)
      answer = std::move(in_pairs);
  }
  return answer.witness && report(answer, run);
}

bool CounterexampleSearch::universes_may_differ() const {
  return question_.mode == EquivalenceMode::External && question_.guide.placeholders.empty() &&
         !question_.has_specification() &&
         std::ranges::any_of(question_.sides.theories,
                             [](const Theory& side) { return UniverseUse(side).ranges; });
}

bool CounterexampleSearch::solve_both(Run& run) {
  BoundedAnswer answer;
  try {
    answer =
        compare_by_solving(question_.sides, question_.interface.compared, threads_, run, only_side_asked());
  } catch (const InputError&) {
    can_solve_ = false;
    return false;  // The other searches say what is wrong, if it is wrong for them.
  }
  const bool differs = answer.witness && report(answer, run);
  can_solve_ = false;
  solved_alike_ = !answer.witness;
  return differs ||
         (solved_alike_ && question_.has_no_inputs() && covers_all_universes(answer, Basis::Solving));
}

std::optional<std::size_t> CounterexampleSearch::only_side_asked() const {
  if (question_.direction == Direction::Universal) return std::nullopt;
  return question_.asks_from(0) ? 0 : 1;
}

// If grounding never looked at the universe, each other one gives the same ground question. The variables of
// guides and specifications range over more than the grounder gives them, even where it takes them to be
// restricted.
bool CounterexampleSearch::covers_all_universes(const BoundedAnswer& answer, Basis basis) const {
  const bool has_sentences_with_variables = std::ranges::any_of(
      question_.other_statements(),
      [](const Statement& statement) { return !all_variables(statement.formula).empty(); });
  if (!question_.conditions.met(Condition::UniverseIsIdle,
                                !answer.depends_on_universe && !has_sentences_with_variables) ||
      overflowed_)
    return false;
  // What bars only the wider verdict leaves the bounded one to be given.
  return !why_unaccounted(question_, basis, true) || why_unaccounted(question_, basis, false);
}

bool CounterexampleSearch::settle(const BoundedAnswer& answer, Run& run) {
  has_met_assumptions_ = has_met_assumptions_ || answer.has_input;
  if (!answer.witness) return covers_all_universes(answer, Basis::Search);
  const bool is_confirmed = report(answer, run);
  unconfirmed_ = unconfirmed_ || !is_confirmed;
  return is_confirmed;
}

bool CounterexampleSearch::report(const BoundedAnswer& answer, Run& run) {
  // A range of integers cuts off instances that an unsafe variable has over all of them.
  if (question_.needs_all_integers || !answer.witness) return false;
  if (question_.sides.show_unlike_its_rule()) return false;  // Confirming would misread it too.
  for (const Formula& fact : answer.witness->statements)
    for (const Term& term : fact.terms)
      if (universes_.is_replaced(term.symbol)) return false;
  counterexample_ = confirmed(*answer.witness, question_, run);
  needs_built_term_ = answer.witness->builds_terms;
  both_directions_fail_ = answer.both_directions_fail;
  return counterexample_.has_value();
}

}  // namespace smcirc
