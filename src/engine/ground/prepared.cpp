#include "engine/ground/prepared.hpp"

#include <algorithm>

#include "language/analyze/classes.hpp"
#include "language/logic/normal_form.hpp"
#include "language/logic/representation.hpp"

namespace smcirc {
namespace {

void add_statements(const Statements& statements, bool modified, PreparedBlock& block, Run& run) {
  for (const Statement& statement : statements) {
    run.poll();
    const Formula& f = statement.formula;
    if (f.is(Connective::Atom) && std::ranges::all_of(f.terms, &Term::is_value))
      block.facts.push_back(&statement);
    else
      block.statements.push_back({normal_form(modified ? with_conditions_doubly_negated(f) : f), &statement});
  }
}

Formula prepared_output(const Output& output) {
  return std::move(normal_form(closed_element(output.tuple, output.condition)).body());
}

}  // namespace

Prepared prepare(const Theory& theory, bool shortcuts, const Predicates& kept, Run& run) {
  Prepared prepared;
  prepared.definitions.semantics = Semantics::Sm;
  prepared.definitions.intensional = theory.closed;
  add_statements(theory.definitions, false, prepared.definitions, run);
  for (const Block& block : theory.blocks) {
    PreparedBlock& made = prepared.blocks.emplace_back();
    made = {block.semantics, block.priorities, block.intensional(), block.varied, {}, {}};
    const bool canonical = shortcuts && block.semantics == Semantics::Circ && block.priorities.size() == 1 &&
                           block.varied.empty() && !why_not_canonical(block.statements, made.intensional);
    if (canonical || block.semantics == Semantics::Syrjanen || block.semantics == Semantics::Sci)
      made.semantics = Semantics::Sm;
    add_statements(block.statements, block.semantics == Semantics::Syrjanen, made, run);
  }
  for (const auto* outputs :
       {&theory.display.terms, &theory.costs, &theory.externals, &theory.projected, &theory.heuristics})
    for (const Output& output : *outputs) prepared.outputs.emplace(&output, prepared_output(output));
  if (theory.goal) prepared.goal = normal_form(theory.goal->formula);
  if (shortcuts && prepared.blocks.size() > 1 && theory.externals.empty() && theory.projected.empty() &&
      theory.heuristics.empty() && theory.last_stage == 0)
    inline_definitions(prepared, theory, kept);
  return prepared;
}

}  // namespace smcirc
