#include <algorithm>

#include "reference/definitions.hpp"

namespace smcirc::reference {

Proposition reduct(const Proposition& p, const Interpretation& model) {
  if (p.is(Connective::Choice)) return satisfies(model, p.operand()) ? p.operand() : constant(true);
  if (!p.is(Connective::Set) && !p.is(Connective::Element) && !satisfies(model, p)) return constant(false);
  if (p.is(Connective::SecondOrder)) return constant(true);  // It mentions no intensional atom.
  if (p.is(Connective::SetIntroduction)) {
    Propositions chosen;
    for (const Proposition& atom : p.introduced())
      if (satisfies(model, atom)) chosen.push_back(atom);
    return connect(Connective::And, std::move(chosen));
  }
  Proposition result = Proposition::like(p);
  result.atom = p.atom;
  result.terms = p.terms;
  result.parts.reserve(p.parts.size());
  for (const Proposition& part : p.parts) result.parts.push_back(reduct(part, model));
  return result;
}

bool is_stable(const Propositions& statements, const AtomList& intensional, const Interpretation& model,
               Run& run) {
  Propositions reduced;
  for (const Proposition& statement : statements)
    if (!statement.is(Connective::Implies) || satisfies(model, statement.antecedent()))
      reduced.push_back(reduct(statement, model));
  return !has_smaller_model(reduced, model, intensional, {}, run);
}

Interpretation least_fixpoint(const std::vector<Rule>& rules, Interpretation model,
                              const AtomList& intensional,
                              FunctionRef<bool(const Proposition&, const Interpretation&)> holds) {
  for (const std::size_t atom : intensional) model[atom] = 0;
  for (bool changed = true; std::exchange(changed, false);)
    for (const Rule& rule : rules) {
      if (rule.head.empty() || model[rule.head[0].atom] != 0) continue;
      if (!std::ranges::all_of(rule.body, [&](const Proposition& part) { return holds(part, model); }))
        continue;
      model[rule.head[0].atom] = 1;
      changed = true;
    }
  return model;
}

}  // namespace smcirc::reference
