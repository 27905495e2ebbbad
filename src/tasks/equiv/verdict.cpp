#include "tasks/equiv/verdict.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <algorithm>

#include "language/logic/text.hpp"
#include "tasks/equiv/citation.hpp"
#include "tasks/equiv/proof/preparation.hpp"
#include "tasks/event_calculus/vocabulary.hpp"

namespace smcirc {
namespace {

using Lines = std::vector<std::string>;

bool either_has(const EquivalenceQuestion& question, const std::string& directive) {
  return std::ranges::any_of(question.sides.alone,
                             [&](const Theory& side) { return side.directives.contains(directive); });
}

/// The calculus hides its successor, which is not the user's doing.
bool selects_output(const Theory& side) {
  const auto hide = side.directives.find("hide");
  if (side.directives.contains("show")) return true;
  if (hide == side.directives.end()) return false;
  return !is_of_sorts_file(hide->second) || !side.display.all ||
         !std::ranges::includes(side.auxiliary, side.display.hidden);
}

bool is_directed(const EquivalenceQuestion& question) {
  const auto is_one_way = [](const AnnotatedFormula& entry) {
    return entry.direction != Direction::Universal;
  };
  return std::ranges::any_of(question.specifications, [&](const std::optional<Specification>& specification) {
    return specification && (std::ranges::any_of(specification->specs, is_one_way) ||
                             std::ranges::any_of(specification->assumptions, is_one_way));
  });
}

void add_constants(const EquivalenceQuestion& question, Lines& lines) {
  Lines values;
  Lines disputed;
  for (const auto& [name, value] : question.guide.constants) {
    if (value.is_defined()) {
      values.push_back(name.text() + " = " + to_string(value));
      continue;
    }
    disputed.push_back(name.text());
    for (std::size_t side = 0; side < 2; ++side)
      if (const auto& own = question.sides.alone.at(side).constants;
          own.contains(name) && own.at(name).value.is_defined())
        values.push_back(
            fmt::format("{} = {} on the {}", name.text(), to_string(own.at(name).value), side_word(side)));
  }
  if (!values.empty()) lines.push_back("The constants keep their values: " + joined(values, ", ") + ".");
  if (!question.unset_numbers.empty())
    lines.push_back("Read as names, and not as numbers: " +
                    joined(question.unset_numbers, ", ", [](Name name) { return name.text(); }) + ".");
  if (!disputed.empty() && !question.has_no_inputs())
    lines.push_back("What is added does not use " + joined(disputed, ", ") + ".");
}

void add_input(const EquivalenceQuestion& question, bool is_proved, Lines& lines) {
  if (!question.instance.sources.empty())
    lines.push_back("Both sides have " + joined(question.instance.sources, ", ") + ".");
  std::set<std::string> files;
  for (const Statement& assumption : question.guide.assumptions) files.insert(assumption.where.file->name);
  for (const std::optional<Specification>& specification : question.specifications)
    if (specification && !specification->assumptions.empty()) files.insert(specification->file->name);
  if (!files.empty())
    lines.push_back(fmt::format("The input{} meets the assumptions of {}{}.",
                                question.interface.completed.empty() ? "" : ", with the instance,",
                                joined(files, " and "),
                                question.is_bounded ? ", read over the bounded universe" : ""));
  if (is_proved && !files.empty())
    lines.emplace_back(why_not_finite(question) ? "The input may be infinite." : "The input is finite.");
}

void add_universe(const EquivalenceQuestion& question, bool is_proved, Lines& lines) {
  bool ranges = false;
  bool chooses = false;
  bool has_open = false;
  for (std::size_t i = 0; i < 2; ++i) {
    if (question.specifications.at(i)) continue;
    const Theory& side = question.sides.theories.at(i);
    const UniverseUse use(side);
    ranges = ranges || use.ranges;
    chooses = chooses || use.chosen;
    has_open = has_open || minimized_predicates(side) != signature(side);
  }
  if (has_open)
    lines.emplace_back("Atoms that need no rule are over one signature, with the names of both sides.");
  if (is_proved && ranges) lines.emplace_back("The universe is not empty.");
  if (is_proved && chooses && question.is_strong()) lines.emplace_back("A context builds no terms.");
  if (is_proved && question.shares_universe)
    lines.emplace_back(
        "Unsafe variables range over the terms of both sides. In solve they range over a side's own, which "
        "may be fewer.");
  if (is_proved && question.needs_all_integers)
    lines.emplace_back(
        "Unsafe variables range over all integers, as in anthem. In solve they range over the universe.");
}

void add_context(const EquivalenceQuestion& question, Lines& lines) {
  const auto has_arrow = [](const Theory& side) {
    return std::ranges::any_of(side.files, [](const auto& file) {
      return !file->bundled && file->text.find("->") != std::string::npos;
    });
  };
  if (std::ranges::any_of(question.interface.inputs,
                          [](const Predicate& input) { return input.name.is_negative(); }) &&
      std::ranges::any_of(question.sides.alone, has_arrow))
    lines.emplace_back("A strongly negated fact is written with '~', as '-' can mean 'not' beside '->'.");
  if (!question.is_strong()) return;
  lines.emplace_back("A context is read alike with both sides, and has no costs or unsafe variables.");
  Predicates closed = question.sides.alone[0].closed;
  for (const Predicate& auxiliary : question.sides.alone[0].auxiliary) closed.erase(auxiliary);
  if (!closed.empty())
    lines.push_back("A context adds only facts to the closed " + joined(closed, ", ") + ".");
}

void add_unseen(const EquivalenceQuestion& question, Lines& lines) {
  Predicates hidden = question.sides.predicates;
  std::erase_if(hidden, [&](const Predicate& predicate) {
    const auto is_shown = [&](const Predicates& shown) { return shown.contains(predicate); };
    return question.interface.compared.contains(predicate) || question.interface.inputs.contains(predicate) ||
           (question.sides.shown_atoms && std::ranges::any_of(*question.sides.shown_atoms, is_shown));
  });
  if (!hidden.empty())
    lines.push_back((question.sides.shown_atoms ? "Compared only as far as they are shown: "
                                                : "Private, and not compared: ") +
                    joined(hidden, ", ") + ".");
  const bool show_counts =
      question.mode == EquivalenceMode::External && !question.guide.file && !question.sides.shown;
  if (!show_counts && std::ranges::any_of(question.sides.alone, selects_output))
    lines.emplace_back("#show plays no part.");
  if (either_has(question, "heuristic")) lines.emplace_back("#heuristic plays no part.");
}

}  // namespace

void name_the_question(const EquivalenceQuestion& question, EquivalenceResult& result) {
  for (const Predicate& input : question.interface.inputs) result.inputs.push_back(to_string(input));
  for (const Predicate& output : question.interface.compared)
    result.outputs.push_back(output == shown_predicate() ? "#show" : to_string(output));
  for (const Placeholder& placeholder : question.guide.placeholders)
    result.placeholders.push_back(to_string(placeholder));
  if (question.mode == EquivalenceMode::External && !question.guide.file)
    result.assumed_guide = to_string(question.guide);
}

std::vector<std::string> assumed_by(const EquivalenceQuestion& question, bool is_proved) {
  Lines lines;
  if (!is_proved && is_directed(question))
    lines.emplace_back("Each entry of the specification is used in its own direction.");
  add_input(question, is_proved, lines);
  add_constants(question, lines);
  add_universe(question, is_proved, lines);
  add_context(question, lines);
  add_unseen(question, lines);
  return lines;
}

std::string what_was_proved(const EquivalenceQuestion& question, bool is_strong) {
  if (question.is_strong()) return "Z3 proved it in first-order logic, for every universe and every context.";
  if (is_strong) return "Z3 proved the sides interchangeable whatever facts are added, for every universe.";
  std::string scope = question.has_no_inputs() ? "every universe that the sides share" : "every input";
  if (!question.guide.placeholders.empty()) scope += " and all values of the placeholders";
  if (question.needs_all_integers) scope += ", where unsafe variables range over all integers";
  if (question.shares_universe) scope += ", where unsafe variables range over the terms of both sides";
  return "It is proved for " + scope +
         (is_directed(question) ? ", with each entry of the specification used in its own direction." : ".");
}

std::string what_was_refuted(const EquivalenceQuestion& question, const Counterexample& found,
                             bool both_directions_fail) {
  const std::size_t side = (found.pair ? found.pair->violated : found.only_in) == Side::Left ? 0 : 1;
  const std::string confirmed =
      question.has_specification()
          ? " Checking the specification over all terms confirmed the counterexample."
          : " Solving both sides confirmed the counterexample.";
  if (found.other_costs) return "A model can cost differently on the two sides." + confirmed;
  if (both_directions_fail)
    return (found.pair ? "Neither side entails the other in here-and-there logic."
                       : "Each side can have a model that the other lacks.") +
           confirmed;
  if (found.pair)
    return fmt::format("The {} side does not entail the {} in here-and-there logic.{}", side_word(1 - side),
                       side_word(side), confirmed);
  return fmt::format("The {} side can have a model that the {} lacks.{}", side_word(side),
                     side_word(1 - side), confirmed);
}

std::string sizes_searched(const std::vector<std::size_t>& sizes) {
  return sizes.empty() ? ""
                       : fmt::format("no counterexample over universes of size {}", fmt::join(sizes, ", "));
}

}  // namespace smcirc
