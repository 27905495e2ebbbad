#include "engine/ground/set_atom.hpp"

#include <algorithm>
#include <set>

namespace smcirc {
namespace {

Name tuple_name() {
  static const Name name("$");
  return name;
}

std::int64_t summand(Aggregation function, Symbol weight) {
  if (function == Aggregation::Count) return 1;
  if (!weight.is_defined() || !weight.is_integer()) return 0;
  return function == Aggregation::SumPlus ? std::max<std::int64_t>(weight.number(), 0) : weight.number();
}

std::vector<std::int64_t> summands(Aggregation function, const GroundSet& set) {
  std::vector<std::int64_t> weights;
  for (const GroundSet::Member& member : set.members) weights.push_back(summand(function, member.weight));
  return weights;
}

/// Any comparison, from `value >= bound` and `value > bound`.
Ref compared(Graph& graph, Relation relation, FunctionRef<Ref(bool strictly)> above) {
  switch (relation) {
    case Relation::GreaterEqual: return above(false);
    case Relation::Greater: return above(true);
    case Relation::Less: return !above(false);
    case Relation::LessEqual: return !above(true);
    case Relation::Equal: return graph.both(above(false), !above(true));
    case Relation::NotEqual: break;
  }
  return graph.either(!above(false), above(true));
}

Ref sum_test(Graph& graph, const Refs& in, const std::vector<std::int64_t>& weights, Relation relation,
             Symbol bound) {
  if (!bound.is_integer()) return Ref::constant(holds(Symbol::integer(0), relation, bound));
  return compared(graph, relation, [&](bool strictly) {
    if (strictly && bound.number() == INT64_MAX) return Ref::constant(false);
    return graph.at_least(in, weights, bound.number() + (strictly ? 1 : 0));
  });
}

/// `function(set) relation bound`.
Ref bound_test(Graph& graph, Aggregation function, const GroundSet& set, const Refs& in, Relation relation,
               Symbol bound) {
  if (is_additive(function)) return sum_test(graph, in, summands(function, set), relation, bound);
  const bool minimum = is_minimum(function);
  const auto some_weight = [&](Relation r) {
    Refs found{Ref::constant(holds(minimum ? Symbol::supremum() : Symbol::infimum(), r, bound))};
    for (std::size_t i = 0; i < in.size(); ++i)
      if (set.members[i].weight.is_defined() && holds(set.members[i].weight, r, bound))
        found.push_back(in[i]);
    return graph.any_of(found);
  };
  const Ref result = compared(graph, relation, [&](bool strictly) {
    const Relation above = strictly ? Relation::Greater : Relation::GreaterEqual;
    return minimum ? !some_weight(opposite(above)) : some_weight(above);
  });
  Refs any = in;
  return is_partial(function) ? graph.both(result, graph.any_of(any)) : result;
}

Ref parity(Graph& graph, std::span<const Ref> in) {
  if (in.size() < 2) return in.empty() ? Ref::constant(false) : in[0];
  return graph.exclusive_or(parity(graph, in.first(in.size() / 2)), parity(graph, in.subspan(in.size() / 2)));
}

Ref pair_test(Graph& graph, const SetAtom& atom, const std::vector<Refs>& in) {
  if (is_additive(atom.left_function()) && is_additive(atom.right_function())) {
    Refs all = in[0];
    all.insert(all.end(), in[1].begin(), in[1].end());
    std::vector<std::int64_t> weights = summands(atom.left_function(), *atom.sets[0]);
    for (const std::int64_t weight : summands(atom.right_function(), *atom.sets[1]))
      weights.push_back(checked_negate(weight));
    return sum_test(graph, all, weights, atom.relation(), Symbol::integer(0));
  }
  // One side is a minimum or maximum, so its value is one of its weights.
  const std::size_t known = is_additive(atom.right_function()) ? 0 : 1;
  const std::size_t other = 1 - known;
  const std::array functions{atom.left_function(), atom.right_function()};
  const Relation relation = known == 1 ? atom.relation() : converse(atom.relation());
  Refs cases;
  for (const GroundSet::Member& member : atom.sets[known]->members)
    cases.push_back(graph.both(
        bound_test(graph, functions.at(known), *atom.sets[known], in[known], Relation::Equal, member.weight),
        bound_test(graph, functions.at(other), *atom.sets[other], in[other], relation, member.weight)));
  return graph.any_of(cases);
}

Ref inclusion(Graph& graph, const SetAtom& atom, const std::vector<Refs>& in, std::size_t smaller) {
  const std::size_t larger = 1 - smaller;
  Refs each;
  for (std::size_t i = 0; i < in[smaller].size(); ++i) {
    const std::uint32_t j = atom.sets[larger]->find(atom.sets[smaller]->members[i].tuple);
    each.push_back(graph.either(!in[smaller][i], j == IdTable::none ? Ref::constant(false) : in[larger][j]));
  }
  return graph.all_of(each);
}

Symbols extreme_values(Aggregation function, const GroundSet& set,
                       FunctionRef<bool(const GroundSet::Member&)> is_certain) {
  const Relation better = is_minimum(function) ? Relation::Less : Relation::Greater;
  Symbol settled = is_minimum(function) ? Symbol::supremum() : Symbol::infimum();
  for (const GroundSet::Member& member : set.members)
    if (member.weight.is_defined() && is_certain(member) && holds(member.weight, better, settled))
      settled = member.weight;
  std::set<Symbol> values;
  if (!is_partial(function)) values.insert(settled);  // Alog's have no value on the empty set.
  for (const GroundSet::Member& member : set.members)
    if (member.weight.is_defined() && !holds(settled, better, member.weight)) values.insert(member.weight);
  return {values.begin(), values.end()};
}

}  // namespace

std::uint32_t GroundSet::find(Symbol tuple) const {
  return by_tuple.find(tuple.id(), [&](std::uint32_t i) { return members[i].tuple == tuple; });
}

void GroundSet::add(std::span<const Symbol> tuple, Ref condition) {
  if (condition.is_false()) return;
  const Symbol key = tuple.size() == 1 ? tuple[0] : Symbol::function(tuple_name(), tuple);
  std::uint32_t index = find(key);
  if (index == IdTable::none) {
    index = static_cast<std::uint32_t>(members.size());
    members.push_back({key, tuple.empty() ? Symbol() : tuple[0], {}});
    by_tuple.insert(key.id(), index);
  }
  Refs& conditions = members[index].conditions;
  if (conditions.empty() || conditions.back() != condition) conditions.push_back(condition);
}

Symbols components_of(const GroundSet::Member& member) {
  if (member.tuple.name() != tuple_name() || member.tuple.kind() == Symbol::Kind::String)
    return {member.tuple};
  return {member.tuple.arguments().begin(), member.tuple.arguments().end()};
}

Refs GroundSet::memberships(Graph& graph, FunctionRef<Ref(Ref)> at) const {
  Refs in;
  Refs cases;
  for (const Member& member : members) {
    cases.clear();
    for (const Ref condition : member.conditions) cases.push_back(at(condition));
    in.push_back(graph.any_of(cases));
  }
  return in;
}

Refs GroundSet::memberships(Graph& graph) const {
  return memberships(graph, [](Ref condition) { return condition; });
}

bool GroundSet::is_decided() const {
  return std::ranges::all_of(
      members, [](const Member& member) { return std::ranges::all_of(member.conditions, &Ref::is_true); });
}

Ref SetAtom::test(Graph& graph, const std::vector<Refs>& memberships) const {
  if (kind == Connective::AggregatePair) return pair_test(graph, *this, memberships);
  if (kind == Connective::SetRelation) {
    const Ref within = inclusion(graph, *this, memberships, 0);
    if (relation() == Relation::LessEqual) return within;
    const Ref around = inclusion(graph, *this, memberships, 1);
    return graph.both(within, relation() == Relation::Equal ? around : !around);
  }
  if (is_parity(function()))
    return graph.exclusive_or(parity(graph, memberships[0]), Ref::constant(function() == Aggregation::Even));
  Refs tests;
  for (std::size_t i = 0; i < bounds.size(); ++i)
    tests.push_back(bound_test(graph, function(), *sets[0], memberships[0], bound_relation(i), bounds[i]));
  return graph.all_of(tests);
}

Ref SetAtom::test(Graph& graph, FunctionRef<Ref(Ref)> at) const {
  std::vector<Refs> memberships;
  for (const auto& set : sets) memberships.push_back(set->memberships(graph, at));
  return test(graph, memberships);
}

bool SetAtom::is_convex() const {
  if (kind != Connective::Aggregate || is_parity(function())) return false;
  for (std::size_t i = 0; i < bounds.size(); ++i)
    if (bound_relation(i) == Relation::NotEqual) return false;
  return function() != Aggregation::Sum ||
         std::ranges::none_of(sets[0]->members, [](const GroundSet::Member& m) {
           return summand(Aggregation::Sum, m.weight) < 0;
         });
}

SetAtom SetAtom::without_upper_limits() const {
  if (is_partial(function())) return *this;
  SetAtom lower = *this;
  lower.bounds.clear();
  const Relation grows = is_minimum(function()) ? Relation::LessEqual : Relation::GreaterEqual;
  for (std::size_t i = 0; i < bounds.size(); ++i) {
    const Relation relation = bound_relation(i) == Relation::Equal ? grows : bound_relation(i);
    if (relation != grows && relation != opposite(converse(grows))) continue;
    lower.set_bound_relation(lower.bounds.size(), relation);
    lower.bounds.push_back(bounds[i]);
  }
  return lower;
}

Symbols possible_values(Aggregation function, const GroundSet& set, std::size_t most, Run& run) {
  const auto is_certain = [](const GroundSet::Member& member) {
    return std::ranges::any_of(member.conditions, &Ref::is_true);
  };
  if (!is_additive(function)) return extreme_values(function, set, is_certain);
  std::int64_t certain = 0;
  std::vector<std::int64_t> sums{0};
  for (const GroundSet::Member& member : set.members) {
    const std::int64_t weight = summand(function, member.weight);
    if (is_certain(member)) {
      certain = checked_add(certain, weight);
    } else if (function == Aggregation::Count) {
      sums.push_back(sums.back() + 1);
    } else if (sums.size() <= most) {
      run.check();
      const std::size_t known = sums.size();
      for (std::size_t i = 0; i < known; ++i) sums.push_back(checked_add(sums[i], weight));
      std::inplace_merge(sums.begin(), sums.begin() + static_cast<std::ptrdiff_t>(known), sums.end());
      sums.erase(std::unique(sums.begin(), sums.end()), sums.end());
    }
  }
  Symbols values(sums.size());
  if (sums.size() <= most)
    std::ranges::transform(sums, values.begin(),
                           [&](std::int64_t sum) { return Symbol::integer(checked_add(sum, certain)); });
  return values;
}

}  // namespace smcirc
