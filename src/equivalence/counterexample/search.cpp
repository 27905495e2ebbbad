#include "equivalence/counterexample/search.hpp"

#include <fmt/format.h>
#include <algorithm>

namespace smcirc {

namespace {

std::string describe_failure(const Counterexample& found, bool both) {
  if (found.other_costs) return "A model can cost differently on the two sides.";
  const bool left = (found.pair ? found.pair->violated : found.only_in) == Side::Left;
  if (found.pair)
    return both ? "Neither side entails the other in here-and-there logic."
                : fmt::format("The {} side does not entail the {} in here-and-there logic.",
                              left ? "right" : "left", left ? "left" : "right");
  return both ? "Each side can have a model that the other lacks."
              : fmt::format("The {} side can have a model that the {} lacks.", left ? "left" : "right",
                            left ? "right" : "left");
}

void add_entries(const std::vector<AnnotatedFormula>& entries, Direction direction,
                 const std::map<Name, Symbol>& values, Statements& statements) {
  for (const AnnotatedFormula& entry : entries)
    if (entry.applies(direction)) statements.push_back({with_values(entry.formula, values), entry.where});
}

Statements with_values(Statements statements, const std::map<Name, Symbol>& values) {
  for (Statement& statement : statements)
    statement.formula = with_values(std::move(statement.formula), values);
  return statements;
}

}  // namespace

CounterexampleSearch::CounterexampleSearch(const EquivalenceQuestion& question, unsigned threads,
                                           std::function<bool()> is_real, Run& run, EquivalenceResult& result)
    : question_(question),
      threads_(threads),
      is_real_(std::move(is_real)),
      result_(result),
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
    if (universe.empty() && universes_.has_variables() && !even_if_empty &&
        question_.mode != EquivalenceMode::Ordinary)
      return false;
    if (search_with_built_terms(universe, run)) return true;
  }
  if (!unconfirmed_ && !overflowed_) result_.sizes.push_back(universe.size());
  return false;
}

// An overflow on values that the search chose is not the user's error. It leaves that universe uncovered.
// The other instances may still give a counterexample, which is then confirmed with exact arithmetic.
bool CounterexampleSearch::search_with_built_terms(const std::set<Symbol>& universe, Run& run) {
  const bool is_ordinary = question_.mode == EquivalenceMode::Ordinary;
  for (const Arithmetic arithmetic : {Arithmetic::Checked, Arithmetic::Tentative}) {
    const BoundedOptions bounded{
        threads_, arithmetic, arithmetic == Arithmetic::Tentative ? universe : std::set<Symbol>(), {}};
    try {
      if (is_ordinary) return settle(compare_over_own_universes(universe, bounded, run), run);
      if (question_.is_strong())
        return settle(compare_strongly(*question_.pair, question_.sides,
                                       universes_.with_built_terms(universe), bounded, run),
                      run);
      Values values;
      return search_placeholders(universe, values, bounded, run);
    } catch (const OverflowError&) {
      if (is_ordinary && universe == universes_.with_fresh(0, false)) throw;
      overflowed_ = true;
    }
  }
  return false;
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
  if (placeholder.sort == Placeholder::Sort::Integer)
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
  interface.assumptions = with_values(std::move(interface.assumptions), values);
  BoundedAnswer answer{std::nullopt, false, false};
  const std::optional<std::size_t> only_of = question_.direction == Direction::Universal
                                                 ? std::nullopt
                                                 : std::optional<std::size_t>(question_.asks_from(0) ? 0 : 1);
  if (!question_.has_specification())
    answer = compare_models(filled, interface, universe, bounded, run, only_of);
  // A specification can say different things in the two directions.
  for (std::size_t source = 0; question_.has_specification() && source < 2 && !answer.witness; ++source) {
    if (!question_.asks_from(source)) continue;
    const Direction direction = question_.direction_from(source);
    Sides directed = filled;
    Interface assuming = interface;
    for (std::size_t side = 0; side < 2; ++side) {
      const std::optional<Specification>& specification = question_.specifications.at(side);
      if (!specification) continue;
      Statements statements;
      for (Statements* list : {&statements, &assuming.assumptions})
        add_entries(specification->definitions, direction, values, *list);
      add_entries(specification->specs, direction, values, statements);
      add_entries(specification->assumptions, direction, values, assuming.assumptions);
      directed.theories.at(side) = theory_of(std::move(statements), Semantics::Classical);
      directed.theories.at(side).declared = interface.compared;
    }
    const bool depended = answer.depends_on_universe;
    answer = compare_models(directed, assuming, universe, bounded, run, source);
    answer.depends_on_universe = answer.depends_on_universe || depended;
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
  BoundedAnswer answer = compare_models(own, question_.interface, grounded ? added : universe, bounded, run);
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
  std::set<Symbol> candidates =
      few_facts_.candidates(trial, filled, with_values(question_.other_statements(), trial.values), run);
  std::set<Symbol> universe = universes_.with_fresh(0, false);
  for (const Symbol atom : candidates) universe.insert(atom.arguments().begin(), atom.arguments().end());
  if (universe.empty()) universe = universes_.with_fresh(1, false);
  BoundedOptions bounded{threads_, Arithmetic::Tentative, {}, candidates};
  BoundedAnswer answer = compare_on_inputs(universe, filled, trial.values, bounded, quiet);
  if (question_.is_strong()) {  // Where facts tell the sides apart, a pair within that model does.
    if (answer.witness) bounded.candidates = answer.witness->model;
    if (BoundedAnswer in_pairs = compare_strongly(*question_.pair, filled, universe, bounded, quiet);
        in_pairs.witness)
      answer = std::move(in_pairs);
  }
  return answer.witness && report(answer, run);
}

bool CounterexampleSearch::settle(const BoundedAnswer& answer, Run& run) {
  if (answer.witness) {
    const bool is_confirmed = report(answer, run);
    unconfirmed_ = unconfirmed_ || !is_confirmed;
    return is_confirmed;
  }
  if (answer.depends_on_universe || overflowed_) return false;
  result_.status = EquivalenceStatus::Equivalent;
  result_.all_universes = true;
  result_.established = "Nothing in the question depends on the universe, and the search was exhaustive.";
  return true;
}

bool CounterexampleSearch::report(const BoundedAnswer& answer, Run& run) {
  if (!is_real_()) return false;
  result_.counterexample = confirmed(answer.witness.value(), question_, run);
  if (!result_.counterexample) return false;
  result_.status = EquivalenceStatus::NotEquivalent;
  result_.established = describe_failure(*result_.counterexample, answer.both_directions_fail) +
                        (question_.has_specification()
                             ? " Checking the specification over all terms confirmed the counterexample."
                             : " Solving both sides confirmed the counterexample.");
  return true;
}

}  // namespace smcirc
