#include "tasks/equiv/guessing.hpp"

#include <algorithm>

#include "language/logic/dependencies.hpp"

namespace smcirc {
namespace {

/// False only if the formula is false wherever just those predicates hold of something.
bool may_hold(const Formula& f, const Predicates& derivable) {
  const auto part_may_hold = [&](const Formula& part) { return may_hold(part, derivable); };
  if (f.is(Connective::Atom)) return f.name.is_bound() || derivable.contains(f.predicate());
  if (f.is(Connective::And) || f.is(Connective::Exists)) return std::ranges::all_of(f.parts, part_may_hold);
  if (f.is(Connective::Or)) return std::ranges::any_of(f.parts, part_may_hold);
  return !f.is(Connective::False);
}

void add_derived(const Formula& f, Predicates& derivable) {
  if (f.is(Connective::Implies)) {
    if (may_hold(f.antecedent(), derivable)) add_derived(f.consequent(), derivable);
  } else if (f.is(Connective::And) || f.is(Connective::Forall)) {
    for (const Formula& part : f.parts) add_derived(part, derivable);
  } else {
    derivable.merge(head_predicates(f));
  }
}

}  // namespace

Predicates derivable_predicates(const Theory& theory, Predicates given) {
  // Circumscription, and a cycle through blocks that the user wrote, can make an atom true without such a
  // rule.
  Predicates needs_rule = theory.closed;
  for (const Block& block : theory.blocks)
    if (block.semantics != Semantics::Circ && block.where.file == nullptr)
      needs_rule.merge(block.intensional());
  for (const Predicate& predicate : signature(theory))
    if (!needs_rule.contains(predicate)) given.insert(predicate);
  for (std::size_t before = SIZE_MAX; before != given.size();) {
    before = given.size();
    for_each_statement(theory, [&](const Statement& statement) { add_derived(statement.formula, given); });
  }
  return given;
}

}  // namespace smcirc
