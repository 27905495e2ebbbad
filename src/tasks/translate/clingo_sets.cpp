#include "tasks/translate/clingo.hpp"

#include <algorithm>

namespace smcirc {
namespace {

Formula clingo_aggregate(Aggregation function, Formula set, Relation relation, Term bound) {
  return aggregate(function, Notation::Clingo, std::move(set), relation, std::move(bound));
}

/// `f(left) - g(right) relation 0`, as one #sum.
Formula difference(const Formula& left, Aggregation f, const Formula& right, Aggregation g,
                   Relation relation) {
  Formulas members;
  for (const bool subtracted : {false, true})
    for (Formula member : (subtracted ? right : left).parts) {
      Term weight = (subtracted ? g : f) == Aggregation::Count ? Term::integer(1) : member.first_component();
      if (subtracted) weight = Term::binary(Operator::Subtract, Term::integer(0), std::move(weight));
      fold(weight);
      member.terms.insert(member.terms.begin(), {std::move(weight), Term::integer(subtracted ? 1 : 0)});
      members.push_back(std::move(member));
    }
  return clingo_aggregate(Aggregation::Sum, set_of(std::move(members)), relation, Term::integer(0));
}

/// Each member of the one set is in the other.
Formula included(const Formula& smaller, const Formula& larger, FreshVariables& fresh) {
  Formulas each;
  for (Formula member : smaller.parts) {
    rename_bound(member, fresh);
    Formulas cases;
    for (Formula other : larger.parts) {
      rename_bound(other, fresh);
      Substitution listed;
      for (std::size_t i = 0; i < other.terms.size() && other.terms.size() == member.terms.size(); ++i)
        if (other.terms[i].is_variable() && std::erase(other.variables, other.terms[i].name) > 0)
          listed[other.terms[i].name] = member.terms[i];
      other = substitute(other, listed);
      Formula condition = other.terms == member.terms
                              ? other.body()
                              : conjunction(tuples_equal(member.terms, other.terms), other.body());
      const bool ground = std::ranges::all_of(member.terms, &Term::is_value) &&
                          std::ranges::all_of(other.terms, &Term::is_value);
      if (!ground || other.terms == member.terms)
        cases.push_back(other.variables.empty() ? std::move(condition)
                                                : exists(other.variables, std::move(condition)));
    }
    Formula rule = implication(member.body(), disjunction(std::move(cases)));
    each.push_back(member.variables.empty() ? std::move(rule) : forall(member.variables, std::move(rule)));
  }
  return conjunction(std::move(each));
}

Formula relation_form(const Formula& f, FreshVariables& fresh) {
  Formula within = included(f.left(), f.right(), fresh);
  if (f.relation() == Relation::LessEqual) return within;
  return conjunction(std::move(within), f.relation() == Relation::Equal
                                            ? included(f.right(), f.left(), fresh)
                                            : difference(f.left(), Aggregation::Count, f.right(),
                                                         Aggregation::Count, Relation::Less));
}

/// Alog's extrema are clingo's on sets that are not empty.
Formula aggregate_form(Formula f) {
  f.notation = Notation::Clingo;
  if (!is_partial(f.function())) return f;
  f.set_functions(is_minimum(f.function()) ? Aggregation::Min : Aggregation::Max);
  Formula inhabited = clingo_aggregate(Aggregation::Count, f.set(), Relation::Greater, Term::integer(0));
  return conjunction(std::move(f), std::move(inhabited));
}

}  // namespace

std::optional<Formula> with_clingo_sets(Formula f) {
  FreshVariables fresh(f);
  bool possible = !any_subformula(f, [](const Formula& g) { return g.is(Connective::SetIntroduction); });
  rewrite(f, [&](Formula& g) {
    if (g.is(Connective::SetRelation)) {
      g = relation_form(g, fresh);
    } else if (g.is(Connective::Aggregate)) {
      possible = possible && !is_parity(g.function());
      g = aggregate_form(std::move(g));
    } else if (g.is(Connective::AggregatePair)) {
      possible = possible && is_additive(g.left_function()) && is_additive(g.right_function());
      if (possible) g = difference(g.left(), g.left_function(), g.right(), g.right_function(), g.relation());
    }
  });
  return possible ? std::optional(std::move(f)) : std::nullopt;
}

}  // namespace smcirc
