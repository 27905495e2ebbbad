// F and G are strongly equivalent exactly when they have the same here-and-there models. Each predicate gets
// two symbols, p for "there" and u for "here", with u ≤ p, and a statement becomes F(p) ∧ F*(u). The sides
// are equivalent if each statement of one follows from all statements of the other.
//
// A statement that both sides have needs no proof. Any model of one side is a stable one in some context, so
// the costs must agree in all of them.
#include "tasks/equiv/steps/steps.hpp"

#include "language/logic/first_order.hpp"

namespace smcirc {

namespace {

/// Alog's set atom is ¬¬C ∧ ∀x (¬¬condition → condition), read under SM.
Formula with_alog_sets(Formula f) {
  rewrite(f, [](Formula& g) {
    if (!g.is_set_atom()) return;
    Formulas parts{double_negation(g)};
    for (const Formula& set : g.parts)
      for (const Formula& member : set.parts)
        parts.push_back(forall(member.variables, implication(double_negation(member.body()), member.body())));
    g = conjunction(std::move(parts));
  });
  return f;
}

/// Each rule whose body is true there holds classically at u.
Formula flp_reduct(const Formula& f, const Predicates& intensional) {
  const auto classically_at_u = [&](Formula g) {
    rewrite(g, [&](Formula& part) {
      if (part.is(Connective::Atom) && intensional.contains(part.predicate())) part = at_u(std::move(part));
    });
    return g;
  };
  if (f.is(Connective::Not)) return truth(true);
  if (f.is(Connective::Implies))
    return implication(conjunction(f.antecedent(), classically_at_u(f.antecedent())),
                       flp_reduct(f.consequent(), intensional));
  if (!f.is(Connective::Forall) && !f.is(Connective::And)) return classically_at_u(f);
  Formula reduct = f;
  for (Formula& part : reduct.parts) part = flp_reduct(part, intensional);
  return reduct;
}

Formula in_both_worlds(const Formula& f, const StrongPair& pair) {
  return conjunction(
      f, pair.semantics == Semantics::Flp ? flp_reduct(f, pair.intensional) : starred(f, pair.intensional));
}

}  // namespace

InTwoWorlds::InTwoWorlds(const StrongPair& pair, const Conditions& conditions, Run& run) {
  for (const Predicate& predicate : pair.intensional) u_within_p.push_back(u_within(predicate));
  std::array<Program, 2> sides;
  for (std::size_t side = 0; side < 2; ++side) {
    ProofRules rules;
    for (const Statement& statement : pair.statements.at(side)) {
      run.poll();
      const Formula sentence = sentence_of_statement(statement.formula);
      rules.emplace_back(pair.semantics == Semantics::Alog ? with_alog_sets(sentence) : sentence,
                         statement.where);
    }
    sides.at(side) = Program(std::move(rules));
  }
  for (std::size_t side = 0; side < 2; ++side)
    for (const ProofRule& rule : sides.at(side).rules()) {
      run.poll();
      const bool is_shared = sides.at(1 - side).has(rule);
      if (is_shared && !is_encodable(rule.sentence)) {  // Leaving out a premise only makes the proof harder.
        is_complete = false;
        continue;
      }
      conditions.require(Condition::FirstOrderForm, is_encodable(rule.sentence), rule.where);
      const Formula& sentence =
          known.at(side).emplace_back(Known{in_both_worlds(rule.sentence, pair), !is_shared}).sentence;
      if (!is_shared)
        entailments.at(side).push_back({Entailment::Kind::Rule, sentence, {}, {}, {.where = rule.where}});
    }
  if (!pair.costs_differ) return;
  same_costs = {
      Entailment::Kind::Costs, negation(checked_sentence(*pair.costs_differ, {}, conditions)), {}, {}, {}};
}

}  // namespace smcirc
