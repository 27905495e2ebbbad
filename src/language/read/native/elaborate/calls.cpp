#include "language/read/native/elaborate/calls.hpp"

#include <algorithm>

#include "language/logic/second_order.hpp"
#include "language/read/native/elaborate/arguments.hpp"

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

using Extents = std::map<Name, Extent>;

/// With terms of those extents in place of the variables.
Extent extent_of(const Term& term, const Extents& values = {}) {
  if (const auto value = values.find(term.name); term.is_variable() && value != values.end())
    return value->second;
  Extent extent;
  for (const Term& argument : term.arguments) extent.add(extent_of(argument, values));
  return extent;
}

Extent extent_of(const Formula& f, const Extents& values = {}) {
  Extent extent;
  for (const Term& term : f.terms) extent.add(extent_of(term, values));
  for (const Formula& part : f.parts) extent.add(extent_of(part, values));
  return extent;
}

}  // namespace

void Calls::charge(const Formula& f, const Substitution& values) {
  constexpr std::size_t weight = 5;  // A written node takes about this many times the memory of a ground one.
  const Limits& limits = run_.limits();
  Extents extents;
  for (const auto& [variable, term] : values) extents[variable] = extent_of(term);
  const Extent extent = extent_of(f, extents);
  run_.check();
  size_ += weight * extent.size;
  if (size_ > limits.ground_size)
    fail_limit(where_, "with the definitions put in, the theory is too large", limits.ground_size,
               "--max-ground-size");
  check_depth(extent.depth);
}

void Calls::check_depth(std::size_t depth) const {
  if (depth > run_.limits().nesting)
    fail_limit(where_, "with the definitions put in, nesting is too deep here", run_.limits().nesting,
               "--max-nesting");
}

/// That the tuple is one that the element gives.
Formula Calls::is_member(const Terms& tuple, Formula member, FreshVariables& fresh) {
  rename_bound(member, fresh);
  const bool is_plain = member.terms == as_terms(member.variables);
  std::vector<Name> places = member.variables;
  Formula condition = std::move(member.body());
  if (!is_plain) {
    places.resize(tuple.size());
    std::ranges::generate(places, [&] { return fresh.next("I"); });
    condition = exists(member.variables,
                       conjunction(tuples_equal(as_terms(places), member.terms), std::move(condition)));
  }
  Substitution values;
  for (std::size_t i = 0; i < tuple.size(); ++i) values[places[i]] = tuple[i];
  charge(condition, values);
  return with_arguments(condition, values, fresh);
}

void Calls::put_in(Formula& f, const Predicate& parameter, const Formula& set, FreshVariables& fresh) {
  if (f.is(Connective::Atom) && f.predicate() == parameter) {
    Formulas cases;
    for (const Formula& member : set.parts) cases.push_back(is_member(f.terms, member, fresh));
    f = disjunction(std::move(cases));
    return;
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
  charge(f, values);
  f = with_arguments(f, values, fresh);
  for (std::size_t i = 0; i < parameters.size(); ++i)
    std::visit(Overloaded{[&](Name name) {
                            rename_in(f, {{parameters[i], name}});
                          },
                          [&](const Formula& set) { put_in(f, parameters[i], set, fresh); }},
               predicates[i]);
  check_depth(extent_of(f).depth);
  rewrite(f, [](Formula& g) { std::ranges::for_each(g.terms, fold); });
  return f;
}

}  // namespace smcirc
