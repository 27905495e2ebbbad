#include "language/logic/second_order.hpp"

#include <algorithm>

namespace smcirc {
namespace {

std::vector<Name> member_variables(std::size_t arity) { return numbered_variables("_Member", arity); }

/// The predicate of which the set is the extension.
std::optional<Predicate> extended_predicate(const Formula& set) {
  if (set.parts.size() != 1) return std::nullopt;
  const Formula& member = set.first_element();
  const bool plain = member.body().is(Connective::Atom) && member.body().terms == member.terms &&
                     member.terms == as_terms(member.variables);
  return plain ? std::optional(member.body().predicate()) : std::nullopt;
}

}  // namespace

Name bound_name(const std::string& stem, const std::string& number) {
  return Name("$$" + stem + "#" + number);
}

std::string stem_of(Name bound) {
  return bound.is_bound() ? bound.text().substr(2, bound.text().find('#') - 2) : bound.text();
}

Formula range_on(std::size_t arity, const std::vector<Name>& sorts) {
  const std::vector<Name> variables = member_variables(arity);
  Formulas conditions;
  for (std::size_t i = 0; i < sorts.size(); ++i)
    conditions.push_back(atom(sorts[i], {Term::variable(variables[i])}));
  return set_of({element(variables, as_terms(variables), conjunction(std::move(conditions)))});
}

Formula range_in(const Theory& theory, const Predicate& predicate) {
  const auto declared = theory.ranges.find(predicate);
  if (declared == theory.ranges.end()) return range_on(predicate.arity);
  Formulas members;
  for (const Range& range : declared->second) {
    const Names variables = free_variables(implication(range.condition, range.pattern));
    members.push_back(element({variables.begin(), variables.end()}, range.pattern.terms, range.condition));
  }
  return set_of(std::move(members));
}

std::vector<Name> sorts_of_range(const Formula& range) {
  std::vector<Name> sorts;
  for (const Formula* condition : conjuncts(range.first_element().body())) sorts.push_back(condition->name);
  return sorts;
}

Formula members_of(const Predicate& predicate) {
  const std::vector<Name> variables = member_variables(predicate.arity);
  return set_of({element(variables, as_terms(variables), atom(predicate.name, as_terms(variables)))});
}

Formula binding(Name predicate, Formula range) {
  Formula f = compound(Connective::Binding, std::move(range));
  f.name = predicate;
  return f;
}

Formula binding(Name predicate, Formula range, Formula value, std::int64_t level) {
  Formula f = binding(predicate, std::move(range));
  f.parts.push_back(std::move(value));
  f.terms.push_back(Term::integer(level));
  return f;
}

Formula second_order(Binder binder, Formulas bindings, Formula matrix) {
  Formula f = compound(Connective::SecondOrder, std::move(matrix));
  f.set_binder(binder);
  std::ranges::move(bindings, std::back_inserter(f.parts));
  return f;
}

Predicate predicate_of_binding(const Formula& binding) {
  return {binding.name, binding.range().first_element().terms.size()};
}

Block lists_of(const Formula& f) {
  Block lists{f.binder() == Binder::Stable ? Semantics::Sm : Semantics::Circ, {{}}, {}, {}, {}};
  for (const Formula& one : f.bindings()) {
    if (level_of(one) >= std::ssize(lists.priorities))
      lists.priorities.resize(static_cast<std::size_t>(level_of(one)) + 1);
    (level_of(one) == varied_level ? lists.varied : lists.priorities[static_cast<std::size_t>(level_of(one))])
        .insert(predicate_of_binding(one));
  }
  return lists;
}

void rename_in(Formula& f, const std::map<Predicate, Name>& names) {
  rewrite(f, [&](Formula& g) {
    if (g.name.empty()) return;
    Predicate own = g.predicate();
    if (g.is(Connective::Binding)) own = predicate_of_binding(g);
    if (g.is(Connective::SetIntroduction)) own = introduced_predicate(g);
    if (const auto found = names.find(own); found != names.end()) g.name = found->second;
  });
}

std::optional<Formula> at_own_predicates(const Formula& f) {
  std::map<Predicate, Name> names;
  Predicates originals;
  for (const Formula& one : f.bindings()) {
    const std::optional<Predicate> original = extended_predicate(one.value());
    if (!original || !originals.insert(*original).second) return std::nullopt;
    names.emplace(predicate_of_binding(one), original->name);
  }
  if (mentions(f.matrix(), originals)) return std::nullopt;
  Formula renamed = f;
  rename_in(renamed, names);
  return renamed;
}

Formula as_written(const Formula& f) {
  if (std::ranges::none_of(f.bindings(), [](const Formula& one) { return one.name.is_bound(); })) return f;
  if (is_operator(f.binder()))
    if (std::optional<Formula> plain = at_own_predicates(f)) return std::move(*plain);
  FreshPredicates fresh(predicates_of(f));
  std::map<Predicate, Name> names;
  for (const Formula& one : f.bindings()) {
    const std::string stem = stem_of(one.name);
    const bool writable = stem.find_first_of("-=$") == std::string::npos && !stem.empty();
    names.emplace(predicate_of_binding(one), fresh.next(writable ? stem : "u"));
  }
  Formula renamed = f;
  rename_in(renamed, names);
  if (!is_operator(f.binder())) return renamed;
  // An operator at a set S is ∃u (u = S ∧ the operator at u).
  Formulas quantified;
  Formulas parts;
  for (Formula& one : renamed.bindings()) {
    const Formula own = members_of(predicate_of_binding(one));
    quantified.push_back(binding(one.name, one.range()));
    parts.push_back(set_relation(own, Relation::Equal, std::exchange(one.value(), own)));
  }
  parts.push_back(std::move(renamed));
  return second_order(Binder::Some, std::move(quantified), conjunction(std::move(parts)));
}

bool is_second_order(const Formula& f) {
  return any_subformula(f, [](const Formula& g) { return g.is(Connective::SecondOrder); });
}

std::optional<Predicate> under_binder(const Formula& f, const Predicates& predicates) {
  std::optional<Predicate> found;
  if (f.is(Connective::SecondOrder)) {
    any_subformula(f, [&](const Formula& g) {
      if (g.is(Connective::Atom) && predicates.contains(g.predicate())) found = g.predicate();
      return found.has_value();
    });
    return found;
  }
  for (const Formula& part : f.parts)
    if (!found) found = under_binder(part, predicates);
  return found;
}

std::optional<Location> second_order_place(const Theory& theory) {
  std::optional<Location> place;
  for_each_statement(theory, [&](const Statement& statement) {
    if (!place && is_second_order(statement.formula)) place = statement.where;
  });
  for (const auto* outputs :
       {&theory.costs, &theory.display.terms, &theory.externals, &theory.projected, &theory.heuristics})
    for (const Output& output : *outputs)
      if (!place && is_second_order(output.condition)) place = output.where;
  return place;
}

void require_first_order(const Theory& theory, const std::string& what) {
  if (const std::optional<Location> place = second_order_place(theory))
    fail(*place, what + " is for first-order theories, and this statement is second-order");
}

}  // namespace smcirc
