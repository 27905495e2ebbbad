// A minimum or maximum is compared with a bound by asking for a member beyond it, which is exact. A count or
// a sum becomes an unknown function of the set's parameters, one for each set up to the names of variables.
//
// Why that is sound: the real count and sum are such functions, and satisfy the axioms. That is for
// finite sets. For values of the parameters that no rule meets a set may be infinite; with the count 2 and
// the sum 0 it satisfies the axioms too, so they contradict nothing.
//
// Before that, a set is rewritten in ways that keep its value. Elements whose tuples cannot be equal are
// added up apart. Where one element is left, its tuple is cut down to the terms that tell its members apart.
#include "engine/prover/aggregates.hpp"

#include <algorithm>

#include "language/logic/canonical.hpp"
#include "language/logic/components.hpp"
#include "language/logic/first_order.hpp"
#include "language/logic/representation.hpp"

namespace smcirc {

namespace {

Name set_value_name() {
  static const Name name("$set");
  return name;
}

bool may_be_equal(const Terms& left, const Terms& right);

bool may_be_equal(const Term& left, const Term& right) {
  if (left.is_value() && right.is_value()) return left == right;
  if (left.is_value() && right.kind == Term::Kind::Function) return may_be_equal(right, left);
  if (left.kind != Term::Kind::Function || is_set_value(left) || is_set_value(right)) return true;
  if (right.is_value())
    return right.symbol.kind() == Symbol::Kind::Function && right.symbol.name() == left.name;
  return right.kind != Term::Kind::Function ||
         (left.name == right.name && may_be_equal(left.arguments, right.arguments));
}

bool may_be_equal(const Terms& left, const Terms& right) {
  return std::ranges::equal(left, right, [](const Term& a, const Term& b) { return may_be_equal(a, b); });
}

/// Sets whose union is the given one, and no two of which share a tuple.
Formulas disjoint_parts(const Formula& set) {
  std::vector<Edge> overlaps;
  for (std::uint32_t i = 0; i < set.parts.size(); ++i)
    for (std::uint32_t j = 0; j < set.parts.size(); ++j)
      if (i != j && may_be_equal(set.parts[i].terms, set.parts[j].terms)) overlaps.emplace_back(i, j);
  const Components components(set.parts.size(), overlaps);
  Formulas parts(components.cyclic.size(), set_of({}));
  for (std::size_t i = 0; i < set.parts.size(); ++i) parts[components.of[i]].parts.push_back(set.parts[i]);
  return parts;
}

void add_telling_terms(const Term& term, const Names& locals, Terms& telling) {
  if (term.kind == Term::Kind::Function && !is_set_value(term)) {
    for (const Term& argument : term.arguments) add_telling_terms(argument, locals, telling);
  } else if (std::ranges::any_of(variables_of(term), [&](Name v) { return locals.contains(v); }) &&
             std::ranges::count(telling, term) == 0) {
    telling.push_back(term);
  }
}

/// Two instances have the same new tuple exactly when they had the same old one.
void cut_tuple(Formula& member, bool keep_weight) {
  Terms telling;
  if (keep_weight) telling.push_back(member.first_component());
  for (const Term& term : member.terms)
    add_telling_terms(term, {member.variables.begin(), member.variables.end()}, telling);
  const std::vector<Name> order = canonical(exists(member.variables, member.body())).variables;
  std::stable_sort(telling.begin() + (keep_weight ? 1 : 0), telling.end(), [&](const Term& a, const Term& b) {
    return std::ranges::find(order, *variables_of(a).begin()) <
           std::ranges::find(order, *variables_of(b).begin());
  });
  member.terms = std::move(telling);
}

/// Pads the tuples of a set to one length, with a term that no input can write.
void pad_tuples(Formula& set) {
  std::size_t width = 0;
  for (const Formula& member : set.parts) width = std::max(width, member.terms.size());
  for (Formula& member : set.parts) member.terms.resize(width, Term::value(Symbol::constant(Name("$none"))));
}

/// That some member has a weight in that relation to the bound.
Formula some_weight(const Formula& set, Relation relation, const Term& bound) {
  Formulas cases;
  for (const Formula& member : set.parts)
    if (!member.terms.empty())
      cases.push_back(exists(member.variables, conjunction(member.body(), comparison(member.first_component(),
                                                                                     relation, bound))));
  return disjunction(std::move(cases));
}

Formula has_member(const Formula& set) {
  Formulas cases;
  for (const Formula& member : set.parts) cases.push_back(exists(member.variables, member.body()));
  return disjunction(std::move(cases));
}

Formula extremum_test(const Formula& f, Relation relation, const Term& bound) {
  const bool minimum = is_minimum(f.function());
  // Seen from the empty set's end: the value reaches the bound, or passes it.
  Formula reaches = disjunction(
      {comparison(bound, Relation::Equal, Term::value(minimum ? Symbol::supremum() : Symbol::infimum())),
       some_weight(f.set(), minimum ? Relation::LessEqual : Relation::GreaterEqual, bound)});
  Formula passes = some_weight(f.set(), minimum ? Relation::Less : Relation::Greater, bound);
  switch (minimum ? converse(relation) : relation) {
    case Relation::GreaterEqual: return reaches;
    case Relation::Greater: return passes;
    case Relation::Less: return negation(reaches);
    case Relation::LessEqual: return negation(passes);
    case Relation::Equal: return conjunction(reaches, negation(passes));
    case Relation::NotEqual: break;
  }
  return implication(reaches, passes);
}

/// The elements that add something to the sum.
Formula summands_of(Formula set, bool positive_only) {
  std::erase_if(set.parts, [](const Formula& member) { return member.terms.empty(); });
  for (Formula& member : set.parts)
    restrict_scope(member,
                   comparison(as_integer(member.first_component()),
                              positive_only ? Relation::Greater : Relation::NotEqual, Term::integer(0)));
  return set;
}

/// A count against small constants, as the existence of so many distinct members.
std::optional<Formula> spelled_out(Formula f) {
  if (!f.is(Connective::Aggregate) || f.function() != Aggregation::Count) return std::nullopt;
  if (f.set().parts.size() == 1) cut_tuple(f.set().first_element(), false);
  pad_tuples(f.set());
  std::optional<Formula> spelled = fol_representation(f);
  return spelled && is_encodable(*spelled) ? spelled : std::nullopt;
}

}  // namespace

bool needs_finite_sets(Formula sentence) {
  rewrite(sentence, [](Formula& f) {
    if (f.is(Connective::SetRelation)) f = fol_representation(f).value_or(f);
    if (f.is(Connective::Aggregate)) f = spelled_out(f).value_or(f);
  });
  return has_set_atom(sentence);
}

bool is_set_value(const Term& term) {
  return term.kind == Term::Kind::Function && term.name == set_value_name();
}

Term Aggregates::value_of(const Formula& set, bool is_weighed) {
  const Canonical form = canonical(set);
  const Names free = free_variables(set);
  std::vector<Name> parameters = form.variables;
  std::erase_if(parameters, [&](Name variable) { return !free.contains(variable); });
  const auto [entry, is_new] = numbers_.emplace((is_weighed ? "sum" : "count") + form.text, sets_.size());
  if (is_new) sets_.push_back({set, parameters, is_weighed});
  Terms arguments = as_terms(parameters);
  arguments.insert(arguments.begin(), Term::integer(static_cast<std::int64_t>(entry->second)));
  return Term::function(set_value_name(), std::move(arguments));
}

Term Aggregates::value_of(Aggregation function, const Formula& set) {
  const bool positive_only = function == Aggregation::SumPlus;
  Term total = Term::integer(0);
  for (Formula& part : disjoint_parts(set)) {
    const bool is_single = part.parts.size() == 1;
    // Members that all weigh the same are counted.
    std::optional<std::int64_t> weight;
    if (function == Aggregation::Count)
      weight = 1;
    else if (const Terms& first = part.first_element().terms;
             !first.empty() && first[0].is_integer() && (!positive_only || first[0].symbol.number() > 0) &&
             std::ranges::all_of(part.parts,
                                 [&](const Formula& member) { return member.terms[0] == first[0]; }))
      weight = first[0].symbol.number();
    if (!weight) part = summands_of(std::move(part), positive_only);
    if (part.parts.empty()) continue;
    if (is_single) cut_tuple(part.first_element(), !weight);
    total = Term::binary(
        Operator::Add, std::move(total),
        Term::binary(Operator::Multiply, Term::integer(weight.value_or(1)), value_of(part, !weight)));
  }
  return total;
}

Formula Aggregates::first_order(const Formula& f) {
  if (f.is(Connective::SetRelation)) return fol_representation(f).value();
  if (f.is(Connective::AggregatePair)) {
    Term left = value_of(f.left_function(), f.left());
    return comparison(std::move(left), f.relation(), value_of(f.right_function(), f.right()));
  }
  if (std::optional<Formula> spelled = spell_out_ ? spelled_out(f) : std::nullopt) return std::move(*spelled);
  Formulas tests;
  if (is_partial(f.function())) tests.push_back(has_member(f.set()));
  for (const auto& [relation, bound] : f.bounds())
    tests.push_back(is_additive(f.function()) ? comparison(value_of(f.function(), f.set()), relation, bound)
                                              : extremum_test(f, relation, bound));
  return conjunction(std::move(tests));
}

Formula Aggregates::without_set_atoms(Formula sentence) {
  rewrite(sentence, [&](Formula& f) {
    if (f.is_set_atom()) f = first_order(f);
  });
  return sentence;
}

Aggregates::Instance Aggregates::instance(std::size_t number, const std::string& stem) const {
  const KnownSet& known = sets_[number];
  Terms arguments{Term::integer(static_cast<std::int64_t>(number))};
  Substitution renaming;
  for (const Name parameter : known.parameters)
    arguments.push_back(renaming[parameter] = Term::variable(Name(stem + std::to_string(arguments.size()))));
  return {Term::function(set_value_name(), std::move(arguments)), substitute(known.set, renaming)};
}

Formulas Aggregates::axioms() const {
  Formulas all;
  const auto add = [&](Formula f) { all.push_back(universal_closure(std::move(f))); };
  for (std::size_t i = 0; i < sets_.size(); ++i) {
    const Instance one = instance(i, "a");
    const auto is = [&](Relation relation, std::int64_t bound) {
      return comparison(one.value, relation, Term::integer(bound));
    };
    if (sets_[i].is_weighed) {
      for (const Relation sign : {Relation::Less, Relation::Greater})
        add(implication(is(sign, 0), some_weight(one.set, sign, Term::integer(0))));
    } else {
      add(is(Relation::GreaterEqual, 0));
      for (const std::int64_t bound : {1, 2})
        if (const auto enough = fol_representation(aggregate(Aggregation::Count, Notation::Clingo, one.set,
                                                             Relation::GreaterEqual, Term::integer(bound))))
          add(equivalence(is(Relation::GreaterEqual, bound), *enough));
    }
    for (std::size_t j = 0; j < i; ++j) {  // Sets with the same members have the same value.
      const Instance other = instance(j, "b");
      if (sets_[i].is_weighed == sets_[j].is_weighed &&
          one.set.first_element().terms.size() == other.set.first_element().terms.size())
        add(implication(fol_representation(set_relation(one.set, Relation::Equal, other.set)).value(),
                        comparison(one.value, Relation::Equal, other.value)));
    }
  }
  return all;
}

}  // namespace smcirc
