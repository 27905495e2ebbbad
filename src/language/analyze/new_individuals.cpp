// A new individual is in no closed sort. If every variable is restricted by atoms that have sorts or need
// rules, and no rule has a witness, then no such atom gets the individual either, and no instance has it.
#include "language/analyze/new_individuals.hpp"

#include <algorithm>

#include "language/analyze/classes.hpp"
#include "language/logic/restriction.hpp"

namespace smcirc {
namespace {

/// Takes out the atoms that restrict nothing here. In a witness, those that it derives do not.
void keep_restricting(Formula& f, const Predicates& sorted, const Predicates& derived, bool is_concluded) {
  if (f.is(Connective::Atom) && !sorted.contains(f.predicate()) &&
      (is_concluded || !derived.contains(f.predicate())))
    f = comparison(Term::function(f.name, f.terms), Relation::NotEqual, Term::integer(0));
  for (Formula& part : f.premises()) keep_restricting(part, sorted, derived, false);
  for (Formula& part : f.conclusions()) keep_restricting(part, sorted, derived, is_concluded);
}

}  // namespace

bool new_individuals_can_matter(const Theory& theory) {
  Predicates sorted = theory.closed;
  Predicates derived;
  for (const Block& block : theory.blocks)
    if (block.semantics != Semantics::Circ || (block.priorities.size() == 1 && block.varied.empty() &&
                                               !why_not_canonical(block.statements, block.intensional())))
      derived.merge(block.intensional());
  if (std::ranges::count_if(theory.blocks, [](const Block& block) { return !block.priorities.empty(); }) > 1)
    derived.clear();  // Two blocks can support each other.
  bool matters = false;
  const auto check = [&](Formula f, bool is_statement) {
    keep_restricting(f, sorted, derived, is_statement);
    matters = matters || mentions(with_explicit_ranges(f), {universe_predicate()});
  };
  for (const auto& [predicate, ranges] : theory.ranges) {
    sorted.insert(predicate);
    for (const Range& range : ranges) check(implication(range.condition, range.pattern), true);
  }
  for_each_statement(theory, [&](const Statement& statement) {
    if (!statement.generated) check(statement.formula, true);
  });
  for (const Output& cost : theory.costs) check(implication(cost.condition, atom({}, cost.tuple)), true);
  for (const Output& external : theory.externals)
    check(implication(external.condition, atom({}, external.tuple)), true);
  if (theory.goal) check(theory.goal->formula, false);
  return matters;
}

}  // namespace smcirc
