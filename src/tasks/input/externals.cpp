#include "tasks/input/externals.hpp"

#include <algorithm>

#include "engine/ground/ground.hpp"

namespace smcirc {
namespace {

/// Under these semantics `{a}` leaves a minimized atom false.
bool ignores_choice(const Block& block, const Predicate& predicate) {
  return (block.semantics == Semantics::Circ || block.semantics == Semantics::Flp) &&
         block.intensional().contains(predicate);
}

/// A smaller u must keep the value too, so it is said in each block that can change the atom.
void add_where_changed(const Statement& statement, const Predicate& predicate, Theory& theory) {
  bool added = false;
  for (Block& block : theory.blocks) {
    if (!block.intensional().contains(predicate) && !block.varied.contains(predicate)) continue;
    block.statements.push_back(statement);
    added = true;
  }
  if (!added) theory.blocks[0].statements.push_back(statement);
}

/// Ties the atom to a new one that no block minimizes.
void set_free(const Formula& external, const Location& where, Name name, Theory& theory) {
  const Formula value = atom(name, {});
  theory.auxiliary.insert(value.predicate());
  theory.extensional.insert(value.predicate());
  theory.display.hidden.insert(value.predicate());
  for (const Formula& rule :
       {implication(value, external), implication(conjunction(external, negation(value)), truth(false))})
    add_where_changed({rule, where}, external.predicate(), theory);
}

void check_incremental(const Theory& theory) {
  for (const Output& external : theory.externals)
    if (external.tuple[1] == Term::function(Name("free"), {}) &&
        ignores_choice(theory.blocks[0], as_atom(external.tuple[0]).value_or(Formula()).predicate()))
      fail(external.where, "in an incremental program under " + to_string(theory.blocks[0].semantics) +
                               ", a free external atom must not be minimized; declare it #extensional");
}

}  // namespace

void state_externals(Theory& theory, Run& run) {
  if (theory.incremental) return check_incremental(theory);
  std::deque<Statement> values;
  if (std::ranges::any_of(theory.externals,
                          [&](const Output& external) { return may_act(external, theory); })) {
    GroundOptions literal;
    literal.shortcuts = false;
    values = ground(theory, literal, run).externals;
  }
  theory.externals.clear();
  if (values.empty()) return;
  FreshPredicates fresh(signature(theory));
  for (const Statement& value : values) {
    const Predicate predicate = *predicates_of(value.formula).begin();
    if (value.formula.is(Connective::Choice) && std::ranges::any_of(theory.blocks, [&](const Block& block) {
          return ignores_choice(block, predicate);
        }))
      set_free(value.formula.operand(), value.where, fresh.next("external"), theory);
    else
      add_where_changed(value, predicate, theory);
  }
}

}  // namespace smcirc
