// Completion and shifting. Both give each head atom of a rule the body that supports it.

#include <algorithm>

#include "logic/dependencies.hpp"
#include "logic/normal_form.hpp"
#include "logic/rule.hpp"
#include "translate/transformations.hpp"

namespace smcirc {
namespace {

/// A rule whose head is intensional atoms, or one chosen atom. Other disjuncts have gone to the body.
struct PlainRule {
  Formulas heads;
  Formulas body;
  bool chooses = false;
};

PlainRule plain_rule(const Formula& piece, const Statement& statement, const Predicates& intensional,
                     const std::string& what) {
  // An interval in a disjunctive head is about to be written twice.
  const Formula named = as_rule(piece).head.size() > 1 ? with_single_values(universal_closure(piece)) : piece;
  const Formula* rest = &named;
  PlainRule rule;
  for (; rest->is(Connective::Forall) || rest->is(Connective::Implies); rest = &rest->parts.back())
    if (rest->is(Connective::Implies))
      for (const Formula* part : conjuncts(rest->antecedent())) rule.body.push_back(*part);
  rule.chooses = rest->is(Connective::Choice) && intensional.contains(rest->operand().predicate());
  if (rule.chooses) return {{rest->operand()}, std::move(rule.body), true};
  for (const Formula* head : disjuncts(*rest)) {
    if (head->is(Connective::Atom) && intensional.contains(head->predicate()))
      rule.heads.push_back(*head);
    else if (std::ranges::none_of(head_predicates(*head),
                                  [&](const Predicate& p) { return intensional.contains(p); }))
      rule.body.push_back(negation(*head));
    else
      fail(statement.where, what + " is for rules whose heads are atoms, disjunctions of atoms or choices");
  }
  return rule;
}

Formulas pieces_of(const Statement& statement) {
  Formula f = statement.formula;
  rename_apart(f);
  return split_conjunctions(f);
}

bool may_be_same(const Formula& a, const Formula& b) {
  return a.predicate() == b.predicate() &&
         std::ranges::equal(a.terms, b.terms, [](const Term& s, const Term& t) {
           return !s.is_value() || !t.is_value() || s == t;
         });
}

/// That the rule derives the atom, through its i-th head atom.
Formula support(const PlainRule& rule, std::size_t i, const Formula& derived) {
  Formulas parts{tuples_equal(derived.terms, rule.heads[i].terms)};
  parts.insert(parts.end(), rule.body.begin(), rule.body.end());
  for (const Formula& other : rule.heads) {
    if (other == rule.heads[i]) continue;
    parts.push_back(may_be_same(other, rule.heads[i])
                        ? implication(other, tuples_equal(other.terms, rule.heads[i].terms))
                        : negation(other));
  }
  Formula whole = conjunction(std::move(parts));
  Names variables = free_variables(whole);
  for (const Term& argument : derived.terms) variables.erase(argument.name);
  const bool computed =
      any_subformula(whole, [](const Formula& g) { return std::ranges::any_of(g.terms, computes); });
  return variables.empty() && !computed ? whole
                                        : exists({variables.begin(), variables.end()}, std::move(whole));
}

}  // namespace

Theory completion_of(Theory theory) {
  pin_signature(theory);
  Block& block = stable_block(theory, "the completion");
  const Predicates intensional = block.intensional();
  FreshVariables fresh;
  for (const Statement& statement : block.statements) fresh.avoid(conjunction(pieces_of(statement)));
  std::vector<Name> variables;
  const auto any_atom = [&](const Predicate& p) {
    while (variables.size() < p.arity) variables.push_back(fresh.next("V"));
    return atom(p.name,
                as_terms({variables.begin(), variables.begin() + static_cast<std::ptrdiff_t>(p.arity)}));
  };
  std::map<Predicate, Formulas> supports;
  for (Statement& statement : block.statements) {
    for (const Formula& piece : pieces_of(statement)) {
      const PlainRule rule = plain_rule(piece, statement, intensional, "the completion");
      for (std::size_t i = 0; i < rule.heads.size(); ++i)
        supports[rule.heads[i].predicate()].push_back(support(rule, i, any_atom(rule.heads[i].predicate())));
    }
  }
  for (const Predicate& p : intensional)
    block.statements.push_back({implication(any_atom(p), disjunction(std::move(supports[p]))), block.where});
  block = {Semantics::Classical, {}, {}, std::move(block.statements), block.where};
  return theory;
}

Theory shifted_theory(Theory theory, const Run& run) {
  pin_signature(theory);
  Block& block = stable_block(theory, "shifting");
  const Predicates intensional = block.intensional();
  for (const Statement& statement : std::exchange(block.statements, {}))
    for (const Formula& piece : pieces_of(statement)) {
      const PlainRule rule = plain_rule(piece, statement, intensional, "shifting");
      if (rule.heads.size() < 2) block.statements.push_back({piece, statement.where, statement.generated});
      for (const Formula& head : rule.heads.size() < 2 ? Formulas() : rule.heads) {
        // Another head atom is false, or is this very atom.
        Formulas bodies{conjunction(rule.body)};
        for (const Formula& other : rule.heads) {
          if (other == head) continue;
          for (const Formula& body : std::exchange(bodies, {})) {
            bodies.push_back(conjunction(body, negation(other)));
            if (may_be_same(other, head))
              bodies.push_back(conjunction(body, tuples_equal(other.terms, head.terms)));
          }
          const std::size_t limit = run.limits().ground_size;
          if (bodies.size() * rule.heads.size() * rule.heads.size() > limit / 10)
            fail_limit(statement.where, "shifting this rule gives too many", limit, "--max-ground-size");
        }
        for (Formula& body : bodies)
          block.statements.push_back({provided(std::move(body), head), statement.where});
      }
    }
  return theory;
}

}  // namespace smcirc
