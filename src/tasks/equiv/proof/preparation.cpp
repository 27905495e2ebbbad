#include "tasks/equiv/proof/preparation.hpp"

#include "language/logic/first_order.hpp"
#include "tasks/equiv/steps/steps.hpp"
#include "tasks/input/read.hpp"

namespace smcirc {
namespace {

Names general_placeholders(const Guide& guide) {
  Names general;
  for (const Placeholder& placeholder : guide.placeholders)
    if (placeholder.sort != Placeholder::Sort::Integer) general.insert(placeholder.name);
  return general;
}

Theory with_placeholders(const EquivalenceQuestion& question, std::size_t side, Run& run) {
  const Sides& sides = question.sides;
  if (question.guide.placeholders.empty()) return sides.theories.at(side);
  ReadOptions options;
  options.also_declared = sides.predicates;
  options.placeholders = question.guide.placeholder_names();
  try {
    Run quiet = run.quiet();
    if (!sides.alone.at(side).externals.empty()) {
      const Theory open = read_theory(sides.inputs.at(side), quiet, options);
      for (const Output& external : open.externals)
        if (may_act(external, open)) fail(external.where, "it is the value of an #external");
    }
    return sides.load(side, sides.inputs.at(side), options, quiet);
  } catch (const InputError& error) {
    throw FailedCondition("a placeholder stands where its value must be known: " +
                          error.diagnostics()[0].message);
  }
}

/// The placeholders get the multiples of a step.
std::map<Name, Symbol> probe(const Guide& guide, std::int64_t step) {
  std::map<Name, Symbol> values;
  for (const Placeholder& placeholder : guide.placeholders)
    values.emplace(placeholder.name, Symbol::integer(step * (std::ssize(values) + 1)));
  return values;
}

/// At values that a program is not likely to write.
void require_written_alike(const EquivalenceQuestion& question, const std::array<Theory, 2>& theories,
                           Run& run) {
  for (const std::int64_t step : {1009, -1013}) try {
      Run quiet = run.quiet();
      const std::map<Name, Symbol> values = probe(question.guide, step);
      const Sides filled = question.sides.with_values(values, quiet);
      for (std::size_t i = 0; i < 2; ++i)
        if (!question.specifications.at(i))
          require_written_as_with_values(theories.at(i), filled.theories.at(i), values, question.conditions);
    } catch (const InputError&) {
      throw FailedCondition(
          failure_of(Condition::PlaceholdersWriteAsValues, {}, "a term with a placeholder"));
    }
}

/// At small values, so that the arithmetic has results.
void require_ranged_alike(const EquivalenceQuestion& question, const std::array<Theory, 2>& theories,
                          Run& run) {
  for (const std::int64_t step : {1, 3}) try {
      Run quiet = run.quiet();
      const Sides filled = question.sides.with_values(probe(question.guide, step), quiet);
      for (std::size_t i = 0; i < 2; ++i)
        if (!question.specifications.at(i))
          require_ranged_as_with_values(theories.at(i), filled.theories.at(i),
                                        general_placeholders(question.guide), question.conditions);
    } catch (const InputError& error) {
      throw FailedCondition("a side cannot be read with small values for the placeholders: " +
                            error.diagnostics()[0].message);
    }
}

}  // namespace

std::optional<std::string> why_not_finite(const EquivalenceQuestion& question) {
  Statements assumptions = question.guide.assumptions;
  for (const std::optional<Specification>& specification : question.specifications) {
    if (!specification) continue;
    bool uses_definitions = false;
    for (const AnnotatedFormula& entry : specification->assumptions) {
      assumptions.push_back({entry.formula, entry.where});
      uses_definitions = uses_definitions || mentions(entry.formula, specification->defined);
    }
    for (const AnnotatedFormula& entry : specification->definitions)
      if (uses_definitions) assumptions.push_back({entry.formula, entry.where});
  }
  return why_inputs_may_be_infinite(assumptions, general_placeholders(question.guide), question.conditions);
}

SmtSetting setting_of(const EquivalenceQuestion& question) {
  // A set can be infinite through the input, or through an unsafe variable that has all integers.
  return {general_placeholders(question.guide), !why_not_finite(question) && !question.needs_all_integers};
}

Formulas assumptions_of(const EquivalenceQuestion& question) {
  Formulas all;
  for (const Statement& assumption : question.guide.assumptions)
    for (Formula& piece : pieces_over_all_terms(assumption.formula)) {
      question.conditions.require(Condition::FirstOrderForm, is_encodable(piece), assumption.where);
      all.push_back(std::move(piece));
    }
  for (const Placeholder& placeholder : question.guide.placeholders)
    if (placeholder.sort == Placeholder::Sort::Symbol)
      all.push_back(is_symbol(placeholder_term(placeholder.name)));
  return all;
}

ReadPair::ReadPair(const EquivalenceQuestion& question, Run& run) {
  pair.outline = question.outline;
  pair.assumptions = assumptions_of(question);
  pair.inputs = question.interface.inputs;
  pair.shared = question.interface.compared;
  pair.inputs_are_finite = !why_not_finite(question);
  UniverseSetting setting{{}, question.shares_universe};
  for (std::size_t i = 0; i < 2; ++i) {
    ProofSide& side = pair.sides.at(i);
    side.specification = question.specifications.at(i);
    if (side.specification) continue;
    const Theory& theory = theories.at(i) = with_placeholders(question, i, run);
    side.program = as_program(theory, general_placeholders(question.guide), question.conditions, run);
    side.costs = theory.costs;
    setting.programs.push_back(&theory);
  }
  if (!question.guide.placeholders.empty()) require_ranged_alike(question, theories, run);
  universe = known_universe(setting, question.conditions);
  if (!universe.members.empty() && !question.guide.placeholders.empty())
    require_written_alike(question, theories, run);
  separate_inputs(pair, question.interface.completed);
  name_privates_apart(pair);
}

}  // namespace smcirc
