// "Answer Sets According to Syrjänen" in the RASPL-1 paper.
#include "reference/definitions.hpp"

namespace smcirc::reference {
namespace {

/// A^S is A, and (not A)^S is (not A)?S.
Proposition literal_reduct(const Proposition& literal, const Interpretation& s) {
  return literal.is(Connective::Atom) ? literal : constant(satisfies(s, literal));
}

/// The disjunction, over the sets C of b tuples whose A is in S, of the conjunction of their L^S. That is the
/// count of those L^S, which is how it is kept.
Proposition expression_reduct(const Proposition& expression, const Interpretation& s) {
  if (!expression.is(Connective::Aggregate)) return literal_reduct(expression, s);
  Proposition result = expression;
  for (Proposition& member : result.set().parts) {
    const Proposition condition = member.body();
    if (!condition.is(Connective::And)) continue;          // `1 {: A}` is the atom A.
    const Proposition& literal = condition.parts.front();  // The short form is {x : L, A}.
    const Proposition& condition_atom = condition.parts.back();
    member.body() = satisfies(s, condition_atom) ? literal_reduct(literal, s) : constant(false);
  }
  return result;
}

}  // namespace

bool is_syrjanen_answer_set(const InstanceBlock& block, const Interpretation& model, Run& run) {
  run.poll();
  std::vector<Rule> rules = rules_of(block.statements);
  for (Rule& rule : rules)
    for (Proposition& part : rule.body) part = expression_reduct(part, model);
  return model == least_fixpoint(rules, model, block.priorities[0],
                                 [](const Proposition& part, const Interpretation& so_far) {
                                   return satisfies(so_far, part);
                                 });
}

}  // namespace smcirc::reference
