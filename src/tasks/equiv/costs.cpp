#include "tasks/equiv/costs.hpp"

namespace smcirc {

namespace {

/// With its variables bound, and renamed so that they meet no others.
Formula as_element(const Output& cost, FreshVariables& fresh) {
  const Names variables = free_variables(element({}, cost.tuple, cost.condition));
  Formula member = element({variables.begin(), variables.end()}, cost.tuple, cost.condition);
  rename_bound(member, fresh);
  return member;
}

Formula costs_at(const Term& priority, const std::vector<Output>& costs, FreshVariables& fresh) {
  Formulas members;
  for (const Output& cost : costs) {
    Formula member = as_element(cost, fresh);
    const Term own = member.second_component();
    if (own.is_value() && priority.is_value() && own != priority) continue;
    // An equation would restrict an unsafe variable, and so let it range beyond the universe.
    if (own != priority) restrict_scope(member, negation(comparison(own, Relation::NotEqual, priority)));
    member.terms.erase(member.terms.begin() + 1);
    members.push_back(std::move(member));
  }
  return set_of(std::move(members));
}

}  // namespace

std::optional<Statement> costs_differ(const std::vector<Output>& left, const std::vector<Output>& right) {
  if (left.empty() && right.empty()) return std::nullopt;
  FreshVariables fresh;
  for (const auto* costs : {&left, &right})
    for (const Output& cost : *costs) fresh.avoid(element({}, cost.tuple, cost.condition));
  const auto differ_at = [&](const Term& priority) {
    Formula own = costs_at(priority, left, fresh);
    return aggregate_pair(Aggregation::Sum, std::move(own), Relation::NotEqual, Aggregation::Sum,
                          costs_at(priority, right, fresh));
  };
  Formulas cases;
  std::set<Symbol> seen;
  for (const auto* costs : {&left, &right})
    for (const Output& cost : *costs) {
      const Formula member = as_element(cost, fresh);
      const Term& priority = member.second_component();
      if (priority.is_integer() && seen.insert(priority.symbol).second) cases.push_back(differ_at(priority));
      if (priority.is_value()) continue;
      const Term number = Term::variable(fresh.next("P"));
      Formula some = exists(member.variables,
                            conjunction({member.body(),
                                         comparison(number, Relation::Equal,
                                                    Term::binary(Operator::Add, priority, Term::integer(0))),
                                         differ_at(number)}));
      some.variables.push_back(number.name);
      cases.push_back(std::move(some));
    }
  return Statement{disjunction(std::move(cases)), (left.empty() ? right : left)[0].where, true};
}

}  // namespace smcirc
