#include "language/read/native/elaborate/passes.hpp"

#include <algorithm>
#include <utility>

namespace smcirc {
namespace {

std::optional<Stage> step_count(const std::string& name, const Syntax& syntax, Elaborator& elaborator) {
  const Symbol value = elaborator.constant(Name(name));
  if (!value.is_defined()) return std::nullopt;
  if (!value.is_integer()) fail(syntax.constants.at(Name(name)).where, name + " is a number of steps");
  return static_cast<Stage>(std::clamp<std::int64_t>(value.number(), 0, INT32_MAX));
}

Incremental::Stop stop_criterion(const Syntax& syntax, Elaborator& elaborator) {
  const Name name("istop");
  const Symbol value = elaborator.constant(name);
  if (!value.is_defined() || value.name().text() == "SAT") return Incremental::Stop::Satisfiable;
  if (value.name().text() == "UNSAT") return Incremental::Stop::Unsatisfiable;
  if (value.name().text() == "UNKNOWN") return Incremental::Stop::Never;
  fail(syntax.constants.at(name).where, R"(istop is "SAT", "UNSAT" or "UNKNOWN")");
}

}  // namespace

void for_each_stage(Part part, const Theory& theory, Elaborator& elaborator, FunctionRef<void(Stage)> visit) {
  if (part == Part::Base) return visit(0);
  if (part == Part::Other || !theory.incremental) return;
  for (Stage stage = part == Part::Step ? 1 : 0; stage <= theory.last_stage; ++stage) {
    elaborator.step = stage;
    visit(stage);
  }
}

void apply_incremental_mode(Theory& theory, const Syntax& syntax, Stage step, Elaborator& elaborator,
                            Run& run) {
  bool has_steps = false;
  for (const auto& [part, where] : syntax.parts) {
    has_steps = has_steps || part == Part::Step || part == Part::Check;
    if (part == Part::Base || (part != Part::Other && syntax.incremental)) continue;
    if (!theory.part_left_out) theory.part_left_out = where;
    run.warn("ignored", where,
             part == Part::Other ? "only a script could ground this part, so it is left out"
                                 : "this part is left out; '#include <incmode>.' grounds it step by step",
             Severity::Note);
  }
  if (!syntax.incremental) return;
  if (syntax.blocks.size() > 1)
    fail(syntax.blocks[1].where, "the incremental mode is for programs without blocks");
  theory.incremental = {step_count("imin", syntax, elaborator).value_or(0),
                        step_count("imax", syntax, elaborator),
                        stop_criterion(syntax, elaborator),
                        has_steps,
                        *syntax.incremental,
                        elaborator.predicates()};
  theory.last_stage = step;
  const Term query = Term::function(Name("query"), {Term::integer(step)});
  theory.externals.push_back(
      {{query, Term::function(Name("true"), {})}, truth(true), *syntax.incremental, step});
}

}  // namespace smcirc
