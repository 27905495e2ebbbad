#include "equivalence/context.hpp"

#include <algorithm>

#include "ground/ground.hpp"
#include "load/load.hpp"
#include "logic/print.hpp"
#include "logic/text.hpp"
#include "output/presentation.hpp"
#include "search/search.hpp"

namespace smcirc {
namespace {

bool has_model(Input input, const std::string& context, const Witness& witness, Run& run) {
  input.sources.push_back({"<context>", context});
  const Theory theory = load_theory(input, run);
  GroundOptions options;
  options.kept = witness.compared;
  GroundTheory made = ground(theory, options, run);
  if (std::ranges::any_of(witness.model, [&](Symbol atom) {
        return made.value_of(atom.name(), atom.arguments()).is_false();
      }))
    return false;
  Refs values;
  for (const auto& [predicate, table] : made.tables)
    for (Table::Row row = 0; witness.compared.contains(predicate) && row < table.size(); ++row)
      values.push_back(witness.model.contains(Symbol::function(predicate.name, table.row(row)))
                           ? table.value(row)
                           : !table.value(row));
  Effort effort;
  return Search(made, made.blocks, {run, effort}).find(values);
}

/// Each level declares more: 1 the predicates, 2 the universe too, 3 overrides the sides' own constants.
std::string context_text(const Witness& witness, const Sides& sides, int level) {
  std::string text;
  for (const auto& [name, value] : witness.constants)
    text += "#const " + name.text() + " = " + to_string(value) + (level < 3 ? ".\n" : ". [override]\n");
  if (level >= 2 && !witness.universe.empty()) text += "#universe " + joined(witness.universe, ", ") + ".\n";
  if (level >= 1 && !sides.predicates.empty()) text += "#defined " + joined(sides.predicates, ", ") + ".\n";
  for (const Formula& statement : witness.statements) text += statement_text(statement) + "\n";
  const bool hides = std::ranges::any_of(sides.theories, [](const Theory& theory) {
    return !theory.display.all || !theory.display.hidden.empty();
  });
  if ((!hides && witness.compared == sides.predicates) || sides.shown == witness.compared) return text;
  for (const Predicate& predicate : witness.compared) text += "#show " + to_string(predicate) + ".\n";
  return witness.compared.empty() ? text + "#show.\n" : text;
}

}  // namespace

std::optional<Counterexample> confirmed(const Witness& witness, const Sides& sides, Run& run) {
  Run quiet = run.quiet();
  for (int level = 0; level <= 3; ++level) {
    const std::string context = context_text(witness, sides, level);
    try {
      if (has_model(sides.inputs.at(witness.only_in), context, witness, quiet) &&
          !has_model(sides.inputs.at(1 - witness.only_in), context, witness, quiet))
        return Counterexample{witness.pair, context, texts_of(witness.model), side_at(witness.only_in)};
    } catch (const InputError&) {
      continue;  // An option may name a predicate that only the other side has.
    }
  }
  return std::nullopt;
}

}  // namespace smcirc
