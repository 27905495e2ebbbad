// The end of the RASPL-1 paper's comparison with Faber, Leone and Pfeifer.
#include <algorithm>

#include "language/analyze/raspl.hpp"
#include "language/logic/rule.hpp"
#include "language/transform/theory_text.hpp"
#include "language/transform/transformations.hpp"

namespace smcirc {
namespace {

/// What restricts variables: atoms, and equations with a constant.
Formulas restricting(const Formula& conjunction) {
  Formulas found;
  for (const Formula* part : conjuncts(conjunction))
    if (!restricted_variables(*part).empty()) found.push_back(*part);
  return found;
}

void make_dlv_safe(Formula& rule) {
  if (!rule.is(Connective::Implies)) return;
  FreshVariables fresh(rule);
  Formulas appended;
  Names restricted = restricted_variables(rule.antecedent());
  for (const Formula* part : conjuncts(rule.antecedent())) {
    if (!part->is(Connective::Aggregate)) continue;
    Formula member = part->set().first_element();
    rename_bound(member, fresh);
    const Names globals = free_variables(member);
    for (const Formula& literal : restricting(member.body())) {
      const Names own = restricted_variables(literal);
      if (std::ranges::none_of(own, [&](Name v) { return globals.contains(v) && !restricted.contains(v); }))
        continue;
      restricted.insert(own.begin(), own.end());
      appended.push_back(literal);
    }
  }
  rule.antecedent() = conjunction(std::move(rule.antecedent()), conjunction(std::move(appended)));
}

class AuxiliaryAtoms {
 public:
  AuxiliaryAtoms(const Theory& theory, Block& block) : fresh_(signature(theory)), block_(block) {}

  void add_semi_positive(Statement statement) {
    where_ = statement.where;
    Formula& rule = statement.formula;
    rename_apart(rule);
    if (!rule.is(Connective::Implies)) rule = implication(truth(true), std::move(rule));
    if (rule.consequent().is(Connective::Choice)) {
      const Formula chosen = rule.consequent().operand();
      rule = implication(conjunction(rule.antecedent(), double_negation(chosen)), chosen);
    }
    const Formulas context = restricting(rule.antecedent());
    Formulas body;
    for (const Formula* part : conjuncts(rule.antecedent())) {
      Formula& item = body.emplace_back(*part);
      Formula& expression = item.is(Connective::Not) ? item.operand() : item;
      if (expression.is(Connective::Not)) expression = stand_in(expression, context);
      if (expression.is(Connective::Aggregate)) rewrite_aggregate(expression, context);
    }
    rule = provided(conjunction(std::move(body)), rule.consequent());
    block_.statements.push_back(std::move(statement));
  }

 private:
  Formula stand_in(const Formula& negative, const Formulas& context) {
    const Names variables = free_variables(negative);
    Formula head = atom(fresh_.next("aux"), as_terms({variables.begin(), variables.end()}));
    block_.priorities[0].insert(head.predicate());
    block_.statements.push_back(
        {implication(conjunction(variables.empty() ? truth(true) : conjunction(context), negative), head),
         where_});
    return head;
  }

  void rewrite_aggregate(Formula& aggregate, Formulas context) {
    Formula& member = aggregate.set().first_element();
    std::ranges::move(restricting(member.body()), std::back_inserter(context));
    Formulas literals;
    for (const Formula* literal : conjuncts(member.body()))
      literals.push_back(literal->is(Connective::Not) && literal->operand().is(Connective::Atom)
                             ? stand_in(*literal, context)
                             : *literal);
    member.body() = conjunction(std::move(literals));
    aggregate.notation = Notation::Clingo;  // DLV's.
  }

  FreshPredicates fresh_;
  Block& block_;
  Location where_;
};

}  // namespace

Theory dlv_safe_theory(Theory theory) {
  Block& block = stable_block(theory, "the DLV-safe form");
  if (const Verdict verdict = why_not_safe_program(block.statements))
    fail(verdict->where, "the DLV-safe form needs a safe RASPL-1 program, and " + verdict->reason);
  for (const Statement& statement : std::exchange(block.statements, {}))
    for (Formula& rule : split_conjunctions(statement.formula)) {
      while (rule.is(Connective::Forall)) rule = Formula(rule.body());
      make_dlv_safe(rule);
      block.statements.push_back({std::move(rule), statement.where, statement.generated});
    }
  return theory;
}

Theory dlv_theory(Theory theory) {
  theory = dlv_safe_theory(std::move(theory));
  freeze_display(theory);
  AuxiliaryAtoms atoms(theory, theory.blocks[0]);
  for (Statement& statement : std::exchange(theory.blocks[0].statements, {}))
    atoms.add_semi_positive(std::move(statement));
  return theory;
}

}  // namespace smcirc
