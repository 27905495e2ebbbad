// "Capturing Unstratified Negation" in Niemelä's slides.
#include <algorithm>

#include "language/analyze/classes.hpp"
#include "language/logic/dependencies.hpp"
#include "language/logic/restriction.hpp"
#include "language/logic/rule.hpp"
#include "language/transform/theory_text.hpp"
#include "language/transform/transformations.hpp"

namespace smcirc {
namespace {

/// The atoms and comparisons of a body that give the variables their values.
Formula guards_of(const RuleView& rule) {
  Formulas guards;
  for (const Formula* item : rule.body)
    if ((item->is(Connective::Atom) || item->is(Connective::Comparison)) && !free_variables(*item).empty())
      guards.push_back(*item);
  Names bound;
  add_restricted(conjunction(guards), bound);
  std::erase_if(guards,
                [&](const Formula& guard) { return !std::ranges::includes(bound, free_variables(guard)); });
  return conjunction(std::move(guards));
}

class OutAtoms {
 public:
  OutAtoms(const Theory& theory, Block& block)
      : fresh_(signature(theory)),
        block_(block),
        graph_(block.statements),
        components_(graph_.components(true)) {}

  void add_rule(const Formula& f, const Statement& source) {
    const RuleView rule = as_rule(f);
    Formulas body;
    for (const Formula* item : rule.body) {
      const bool cyclic = item->is(Connective::Not) && item->operand().is(Connective::Atom) &&
                          std::ranges::any_of(head_predicates(f), [&](const Predicate& head) {
                            return component(head) == component(item->operand().predicate());
                          });
      body.push_back(cyclic ? out_atom(item->operand(), rule, source.where) : *item);
    }
    Formulas head;
    for (const Formula* item : rule.head) head.push_back(*item);
    block_.statements.push_back({provided(conjunction(std::move(body)), disjunction(std::move(head))),
                                 source.where, source.generated});
  }

  Statements additions;

 private:
  [[nodiscard]] std::uint32_t component(const Predicate& predicate) const {
    return components_.of[graph_.vertices().at(predicate)];
  }

  void add(Formula f, const Location& where) {
    if (std::ranges::count(additions, f, &Statement::formula) == 0)
      additions.push_back({std::move(f), where});
  }

  Formula out_atom(const Formula& negated, const RuleView& rule, const Location& where) {
    const Name name = negated.name;
    auto [entry, is_new] = names_.try_emplace(negated.predicate());
    if (is_new)
      entry->second =
          fresh_.next(name.is_negative() ? "out_neg_" + name.complement().text() : "out_" + name.text());
    Formula out = atom(entry->second, negated.terms);
    block_.priorities[0].insert(out.predicate());
    if (std::ranges::any_of(negated.terms,
                            [](const Term& term) { return contains(term, Term::Kind::Interval); }))
      fail(where, "give the interval under 'not' a variable of its own, as in X = 1..3, not p(X)");
    const Formula guards = free_variables(negated).empty() ? truth(true) : guards_of(rule);
    add(provided(guards, choice(out)), where);
    add(implication(conjunction(general_atom(negated.predicate()), general_atom(out.predicate())),
                    truth(false)),
        where);
    add(implication(conjunction({guards, negation(negated), negation(out)}), truth(false)), where);
    return out;
  }

  FreshPredicates fresh_;
  Block& block_;
  DependencyGraph graph_;
  Components components_;
  std::map<Predicate, Name> names_;
};

}  // namespace

Theory sci_theory(Theory theory) {
  Block& block = stable_block(theory, "the SCI translation");
  if (const Verdict verdict = why_not_program(block.statements))
    fail(verdict->where, "the SCI translation needs rules, and " + verdict->reason);
  const Display display = theory.display;
  freeze_display(theory);
  OutAtoms atoms(theory, block);
  for (const Statement& statement : std::exchange(block.statements, {}))
    for (const Formula& rule : split_conjunctions(statement.formula)) atoms.add_rule(rule, statement);
  if (atoms.additions.empty()) theory.display = display;
  std::ranges::move(atoms.additions, std::back_inserter(block.statements));
  if (const Verdict verdict = why_not_sci(block.statements))
    fail(verdict->where,
         "the SCI translation removes unstratified 'not p' from normal and choice rules, but " +
             verdict->reason);
  block.semantics = Semantics::Sci;
  return theory;
}

}  // namespace smcirc
