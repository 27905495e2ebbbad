#include <algorithm>
#include <map>

#include "analyze/classes.hpp"
#include "analyze/warnings.hpp"
#include "load/load.hpp"
#include "reason/engine.hpp"

namespace smcirc {
namespace {

/// The options that name predicates, as far as they mean something under the semantics.
Input input_for(Input input, Semantics semantics) {
  input.semantics = semantics;
  if (semantics == Semantics::Circ) {
    if (input.minimize) input.intensional.reset();
    return input;
  }
  input.minimize.reset();
  input.vary.reset();
  if (semantics == Semantics::Classical) input.intensional.reset();
  return input;
}

}  // namespace

Comparison compare(const Input& input, const std::vector<Semantics>& semantics, Engine engine,
                   const Control& control) {
  Run run(control, input.limits);
  Comparison table;
  for (const Semantics one : semantics) table.columns.push_back({one, {}, false});
  std::map<std::vector<std::string>, std::vector<bool>> rows;
  SolveOptions options;
  options.engine = engine;
  options.project = true;
  options.timeline = false;
  try {
    for (std::size_t i = 0; i < semantics.size(); ++i) {
      Theory theory = load_theory(input_for(input, semantics[i]), run);
      theory.projected.clear();  // The rows are the shown parts.
      if (theory.blocks.size() > (theory.auxiliary.empty() ? 1 : 2))
        fail(theory.blocks[1].where, "compare needs a theory without blocks, as blocks fix the semantics");
      if (const Verdict verdict = why_outside_semantics(theory.blocks[0])) {
        table.columns[i] = {semantics[i], to_string(place_of(verdict->where)) + ": " + verdict->reason, true};
        continue;
      }
      warn_of_slips(theory, run);
      Effort effort;
      const std::unique_ptr<ModelFinder> finder = finder_for(theory, options, run, effort);
      if (!finder->has_costs() || finder->optimize([](auto, const auto&) { return true; }))
        finder->list([&](FunctionRef<Model()> model, const auto&) {
          rows.try_emplace(model().atoms, semantics.size(), false).first->second[i] = true;
          constexpr std::size_t most_rows = 100'000;
          if (rows.size() > most_rows)
            fail({},
                 "there are too many models for a table; narrow them with --show, or choose semantics with "
                 "--among");
          return true;
        });
      table.columns[i].complete = true;
    }
  } catch (const Undecided& undecided) {
    table.reason = undecided.what();
  }
  for (auto& [atoms, accepted] : rows) table.rows.push_back({atoms, std::move(accepted)});
  std::ranges::stable_sort(table.rows, {}, [](const Comparison::Row& row) { return row.atoms.size(); });
  return table;
}

}  // namespace smcirc
