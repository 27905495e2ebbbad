#include "tasks/translate/clingo.hpp"

#include <algorithm>

#include "engine/ground/ground.hpp"

namespace smcirc {
namespace {

class IntegerCheck {
 public:
  void add(const Term& term, const Location& where) {
    try {
      if (term.is_value()) check_32_bits(term.symbol);
    } catch (const Overflow& overflow) {
      fail(where, overflow.what());
    }
    computes = computes || term.kind == Term::Kind::Operation;
    for (const Term& argument : term.arguments) add(argument, where);
  }

  void add(const Formula& whole, const Location& where) {
    visit(whole, [&](const Formula& f) {
      computes = computes || (f.is_set_atom() && !std::ranges::all_of(f.terms, &Term::is_value));
      for (const Term& term : f.terms) add(term, where);
    });
  }

  bool computes = false;
};

}  // namespace

void check_integers(const Theory& theory, Run& run) {
  IntegerCheck check;
  for (const Term& term : theory.universe) check.add(term, {});
  for_each_statement(theory,
                     [&](const Statement& statement) { check.add(statement.formula, statement.where); });
  for (const auto* outputs : {&theory.costs, &theory.display.terms})
    for (const Output& output : *outputs)
      check.add(element({}, output.tuple, output.condition), output.where);
  if (!check.computes) return;

  constexpr std::size_t affordable = 2'000'000;
  constexpr std::chrono::seconds patience(5);
  Run limited = run.with_ground_size(affordable).until(WorkClock::now() + patience);
  GroundOptions options;
  options.arithmetic = Arithmetic::Clingo;
  try {
    ground(theory, options, limited);
    return;
  } catch (const LimitError&) {  // Told below.
  } catch (const Undecided&) {
    run.check();
  }
  run.warn("incomplete", {},
           "the theory is too large to check that its arithmetic stays within clingo's 32 bits",
           Severity::Note);
}

}  // namespace smcirc
