#include "read/calls.hpp"

#include <algorithm>

#include "logic/second_order.hpp"

namespace smcirc {
namespace {

struct Extent {
  std::size_t size = 1;
  std::size_t depth = 0;

  void add(const Extent& part) {
    size += part.size;
    depth = std::max(depth, part.depth + 1);
  }
};

Extent extent_of(const Term& term) {
  Extent extent;
  for (const Term& argument : term.arguments) extent.add(extent_of(argument));
  return extent;
}

Extent extent_of(const Formula& f) {
  Extent extent;
  for (const Term& term : f.terms) extent.add(extent_of(term));
  for (const Formula& part : f.parts) extent.add(extent_of(part));
  return extent;
}

/// That the tuple is one that the element gives.
Formula is_member(const Terms& tuple, Formula member, FreshVariables& fresh) {
  rename_bound(member, fresh);
  if (member.terms != as_terms(member.variables))
    return exists(member.variables, conjunction(tuples_equal(tuple, member.terms), std::move(member.body())));
  Substitution values;
  for (std::size_t i = 0; i < tuple.size(); ++i) values[member.variables[i]] = tuple[i];
  return substitute(member.body(), values);
}

}  // namespace

void Calls::charge(const Formula& f) {
  constexpr std::size_t weight = 5;  // A written node takes about this many times the memory of a ground one.
  const Limits& limits = run_.limits();
  const Extent extent = extent_of(f);
  run_.check();
  size_ += weight * extent.size;
  if (size_ > limits.ground_size)
    fail_limit(where_, "with the definitions put in, the theory is too large", limits.ground_size,
               "--max-ground-size");
  if (extent.depth > limits.nesting)
    fail_limit(where_, "with the definitions put in, nesting is too deep here", limits.nesting,
               "--max-nesting");
}

void Calls::put_in(Formula& f, const Predicate& parameter, const Formula& set, FreshVariables& fresh) {
  if (f.is(Connective::Atom) && f.predicate() == parameter) {
    Formulas cases;
    for (const Formula& member : set.parts) cases.push_back(is_member(f.terms, member, fresh));
    f = disjunction(std::move(cases));
    return charge(f);
  }
  const bool lists_it =
      f.is(Connective::SecondOrder) && std::ranges::count(f.bindings(), parameter.name, &Formula::name) > 0;
  for (Formula& part : lists_it ? f.bindings() : std::span(f.parts)) put_in(part, parameter, set, fresh);
}

Formula Calls::expanded(const phrase::Call& call, const Terms& terms,
                        const std::vector<PredicateArgument>& predicates, FreshVariables& fresh) {
  const Definition& definition = definitions_.at(call.definition);
  where_ = call.where;
  Formula f = call.chooses ? definition.in_head : definition.in_body;
  rename_bound(f, fresh);
  Substitution values;
  std::vector<Predicate> parameters;
  for (const Parameter& parameter : definition.parameters) {
    if (parameter.arity)
      parameters.push_back({parameter.name, *parameter.arity});
    else
      values.emplace(parameter.name, terms[values.size()]);
  }
  f = substitute(f, values);
  for (std::size_t i = 0; i < parameters.size(); ++i)
    std::visit(Overloaded{[&](Name name) {
                            rename_in(f, {{parameters[i], name}});
                          },
                          [&](const Formula& set) { put_in(f, parameters[i], set, fresh); }},
               predicates[i]);
  charge(f);
  rewrite(f, [](Formula& g) { std::ranges::for_each(g.terms, fold); });
  return f;
}

}  // namespace smcirc
