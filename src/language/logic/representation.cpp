#include "language/logic/representation.hpp"

#include <algorithm>

namespace smcirc {
namespace {

/// ∃x (tuple = t ∧ condition), or for a set name just its condition on the tuple.
Formula membership(const Formula& set, const Terms& tuple, FreshVariables& fresh) {
  Formulas cases;
  for (Formula member : set.parts) {
    rename_bound(member, fresh);
    if (member.terms.size() != tuple.size()) continue;
    Substitution listed;
    Formulas equations;
    for (std::size_t i = 0; i < tuple.size(); ++i) {
      const Term& term = member.terms[i];
      if (term.is_variable() && std::erase(member.variables, term.name) > 0)
        listed[term.name] = tuple[i];
      else
        equations.push_back(comparison(tuple[i], Relation::Equal, term));
    }
    Formula condition = substitute(conjunction(member.body(), conjunction(std::move(equations))), listed);
    const bool multiplies =
        any_subformula(condition, [](const Formula& g) { return std::ranges::any_of(g.terms, computes); });
    cases.push_back(member.variables.empty() && !multiplies ? std::move(condition)
                                                            : exists(member.variables, std::move(condition)));
  }
  return disjunction(std::move(cases));
}

std::vector<Name> new_variables(const Formula& set, FreshVariables& fresh) {
  std::vector<Name> variables;
  for (const Term& term : set.first_element().terms)
    variables.push_back(fresh.next(term.is_variable() ? term.name.text() : "X"));
  return variables;
}

Formula inclusion(const Formula& smaller, const Formula& larger, FreshVariables& fresh) {
  const std::vector<Name> x = new_variables(smaller, fresh);
  return forall(x,
                implication(membership(smaller, as_terms(x), fresh), membership(larger, as_terms(x), fresh)));
}

std::optional<Formula> counting_formula(const Formula& aggregate, FreshVariables& fresh) {
  if (aggregate.function() != Aggregation::Count) return std::nullopt;
  Formulas tests;
  for (const auto& [relation, bound] : aggregate.bounds()) {
    if (!bound.is_integer() || bound.symbol.number() == INT64_MAX) return std::nullopt;

    const bool strict = relation == Relation::Greater || relation == Relation::LessEqual;
    const bool two_sided = relation == Relation::Equal || relation == Relation::NotEqual;
    std::optional<Formula> reached =
        at_least_formula(aggregate.set(), bound.symbol.number() + (strict ? 1 : 0), fresh);
    std::optional<Formula> passed =
        two_sided ? at_least_formula(aggregate.set(), bound.symbol.number() + 1, fresh) : truth(false);
    if (!reached || !passed) return std::nullopt;
    if (relation == Relation::Equal)
      tests.push_back(conjunction(std::move(*reached), negation(std::move(*passed))));
    else if (relation == Relation::NotEqual)
      tests.push_back(implication(std::move(*reached), std::move(*passed)));
    else
      tests.push_back(is_lower_limit(relation) ? std::move(*reached) : negation(std::move(*reached)));
  }
  return conjunction(std::move(tests));
}

std::optional<Formula> relation_formula(const Formula& f, FreshVariables& fresh) {
  Formula within = inclusion(f.left(), f.right(), fresh);
  if (f.relation() == Relation::Less) return std::nullopt;
  return f.relation() == Relation::Equal
             ? conjunction(std::move(within), inclusion(f.right(), f.left(), fresh))
             : within;
}

void pull_quantifiers(Formula& f, bool positive, Prenex& result) {
  if (f.is_scope()) {
    for (const Name variable : f.variables)
      result.prefix.emplace_back(
          f.is(Connective::Forall) == positive ? Connective::Forall : Connective::Exists, variable);
    pull_quantifiers(f.body(), positive, result);
    Formula body = std::move(f.body());
    f = std::move(body);
    return;
  }
  for (Formula& part : f.premises()) pull_quantifiers(part, !positive, result);
  for (Formula& part : f.conclusions()) pull_quantifiers(part, positive, result);
}

}  // namespace

Formula with_conditions_doubly_negated(Formula f) {
  rewrite(f, [](Formula& g) {
    if (!g.is(Connective::Element) || !g.body().is(Connective::And)) return;
    Formulas& literals = g.body().parts;
    if (literals.size() == 2 && literals[1].is(Connective::Atom))
      literals[1] = double_negation(std::move(literals[1]));
  });
  return f;
}

std::optional<Formula> at_least_formula(const Formula& set, std::int64_t bound, FreshVariables& fresh) {
  constexpr std::int64_t largest = 100;
  if (bound <= 0 || set.parts.empty()) return truth(bound <= 0);
  const std::size_t width = set.first_element().terms.size();
  if (bound > largest ||
      std::ranges::any_of(set.parts, [&](const Formula& member) { return member.terms.size() != width; }))
    return std::nullopt;
  std::vector<Name> variables;
  std::vector<Terms> tuples;
  Formulas parts;
  for (std::int64_t i = 0; i < bound; ++i) {
    const std::vector<Name> x = new_variables(set, fresh);
    variables.insert(variables.end(), x.begin(), x.end());
    parts.push_back(membership(set, tuples.emplace_back(as_terms(x)), fresh));
  }
  for (std::size_t i = 0; i < tuples.size(); ++i)
    for (std::size_t j = i + 1; j < tuples.size(); ++j)
      parts.push_back(negation(tuples_equal(tuples[i], tuples[j])));
  Formula body = conjunction(std::move(parts));
  return variables.empty() ? body : exists(std::move(variables), std::move(body));
}

std::optional<Formula> fol_representation(const Formula& f) {
  Formula result = f;
  if (result.is(Connective::Implies) &&
      result.consequent().is(Connective::Choice)) {  // Formula (2) of the paper.
    const Formula chosen = result.consequent().operand();
    if (std::ranges::none_of(chosen.terms, [](const Term& t) { return contains(t, Term::Kind::Interval); }))
      result = implication(conjunction(result.antecedent(), double_negation(chosen)), chosen);
  }
  if (!any_subformula(result, [](const Formula& g) { return g.is_set_atom() || g.is(Connective::Choice); }))
    return result;
  FreshVariables fresh(f);
  bool representable = true;
  rewrite(result, [&](Formula& g) {
    std::optional<Formula> plain;
    if (g.is(Connective::Choice)) {
      Formula chosen = g.operand();
      std::vector<Name> named;
      Formulas equations;
      for (Term& term : chosen.terms) {
        if (!contains(term, Term::Kind::Interval)) continue;
        const Term variable = Term::variable(named.emplace_back(fresh.next("I")));
        equations.push_back(comparison(variable, Relation::Equal, std::exchange(term, variable)));
      }
      plain = disjunction({chosen, negation(chosen)});
      if (!named.empty())
        plain = forall(named, implication(conjunction(std::move(equations)), std::move(*plain)));
    } else if (g.is(Connective::SetIntroduction)) {
      plain = std::nullopt;
    } else if (g.is_set_atom()) {
      if (g.is(Connective::Aggregate)) plain = counting_formula(g, fresh);
      if (g.is(Connective::SetRelation)) plain = relation_formula(g, fresh);
    } else {
      return;
    }
    representable = representable && plain;
    if (plain) g = std::move(*plain);
  });
  return representable ? std::optional(std::move(result)) : std::nullopt;
}

Formula without_equivalences(Formula f) {
  rewrite(f, [](Formula& g) {
    if (g.is(Connective::Iff))
      g = compound(Connective::And, implication(g.left(), g.right()), implication(g.right(), g.left()));
  });
  return f;
}

std::size_t expanded_size(const Formula& f) {
  std::size_t size = 1;
  for (const Formula& part : f.parts) size += expanded_size(part) * (f.is(Connective::Iff) ? 2 : 1);
  return std::min<std::size_t>(size, UINT32_MAX);
}

Formula Prenex::sentence() const {
  Formula result = matrix;
  for (auto entry = prefix.rbegin(); entry != prefix.rend(); ++entry) {
    if (!result.is(entry->first)) result = compound(entry->first, std::move(result));
    result.variables.insert(result.variables.begin(), entry->second);
  }
  return result;
}

Prenex prenex_form(const Formula& f) {
  Prenex result{{}, universal_closure(without_equivalences(f))};
  rename_apart(result.matrix);
  pull_quantifiers(result.matrix, true, result);
  return result;
}

}  // namespace smcirc
