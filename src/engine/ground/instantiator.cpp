// Invariant: in the two estimating modes, "false" means false in every model, whatever is derived later or
// else looked at again when it is, and "true" means true in every model. All else is `maybe`. The fixpoint
// prunes on the first and makes facts from the second. In the exact mode all tables are complete, and only
// strongly equivalent steps simplify.
#include "engine/ground/instantiator.hpp"

#include <algorithm>
#include <cassert>

#include "engine/ground/stages.hpp"

namespace smcirc {
namespace {

using Mode = Instantiator::Mode;

/// Stands for every undecided formula in an estimate. Nothing may treat two of its occurrences as one thing.
constexpr Ref maybe = Ref::of_atom(0);

Ref estimated(Ref ref) { return ref.is_constant() ? ref : maybe; }
Mode under_negation(Mode mode) { return mode == Mode::Exact ? mode : Mode::There; }

bool growing(const std::vector<const Table*>& tables) {
  return std::ranges::any_of(tables, [](const Table* table) { return !table->complete; });
}

/// Members still to come cannot undo such limits once they are met.
bool has_only_lower_limits(const Compiled& set_atom) {
  return set_atom.is(Connective::Aggregate) &&
         (set_atom.function() == Aggregation::Count || set_atom.function() == Aggregation::SumPlus) &&
         std::ranges::all_of(set_atom.bounds(), is_lower_limit, &Compiled::Bound::relation);
}

/// Whether instances that the join does not find yet could be other than trivial.
bool misses_instances(const Compiled& scope, Mode mode) {
  if (mode == Mode::Exact) return false;
  return mode == Mode::There || scope.is(Connective::Forall) ? growing(scope.scope->reads)
                                                             : growing(scope.scope->tests);
}

}  // namespace

Instantiator::Instantiator(Workspace& workspace)
    : binding(workspace),
      join(workspace, binding, [this](Compiled& aggregate) { return values_of(aggregate); }),
      workspace_(workspace),
      graph_(workspace.result.graph),
      collector_(graph_) {}

Ref Instantiator::atom_at(Table& table, Table::Row row) {
  if (table.truth(row) == Truth::Maybe && !table.atom(row).is_atom()) {
    table.set_atom(row, graph_.new_atom());
    workspace_.result.atoms.push_back({&table, row});
  }
  return table.value(row);
}

Ref Instantiator::atom(Compiled& node, Mode mode) {
  Table& table = *node.table;
  Table::Row row = node.row;
  if (!node.joined) {
    if (!binding.evaluate(node.terms, arguments_)) return Ref::constant(false);
    row = table.find(arguments_);
  }
  assert(mode != Mode::Exact || table.complete || table.size() == 0);
  if (row == Table::no_row && table.over_universe) warn_outside_universe(table);
  if (row == Table::no_row) return mode == Mode::There && !table.complete ? maybe : Ref::constant(false);
  if (mode == Mode::Exact) return atom_at(table, row);
  return table.truth(row) == Truth::Maybe ? maybe : table.value(row);
}

Ref Instantiator::comparison(Compiled& node) {
  if (node.joined) return Ref::constant(true);
  const Symbol left = binding.evaluate(node.left_term());
  if (node.asks_for_value() || !left.is_defined()) return Ref::constant(left.is_defined());
  if (node.right_term().kind == Term::Kind::Interval) {
    const bool bounded = binding.evaluate(node.right_term().arguments, arguments_) &&
                         std::ranges::all_of(arguments_, &Symbol::is_integer);
    return Ref::constant(bounded && arguments_[0] <= left && left <= arguments_[1]);
  }
  const Symbol right = binding.evaluate(node.right_term());
  return Ref::constant(right.is_defined() && holds(left, node.relation(), right));
}

Ref Instantiator::combine(bool conjunctive, std::size_t mark, Mode mode) {
  const std::span parts = std::span(stack_).subspan(mark);
  Ref result = Ref::constant(conjunctive);
  if (mode == Mode::Exact)
    result = conjunctive ? graph_.all_of(parts) : graph_.any_of(parts);
  else if (!parts.empty())
    result = std::ranges::count(parts, !result) > 0 ? !result : maybe;
  stack_.resize(mark);
  return result;
}

Ref Instantiator::instance(std::span<Compiled> nodes, Mode mode) {
  const std::size_t mark = stack_.size();
  for (Compiled& node : nodes) {
    const Ref part = instance(node, mode);
    if (part.is_false()) {
      stack_.resize(mark);
      return part;
    }
    if (!part.is_true()) stack_.push_back(part);
  }
  return combine(true, mark, mode);
}

Ref Instantiator::disjunction(std::span<Compiled> nodes, Mode mode) {
  const std::size_t mark = stack_.size();
  for (Compiled& node : nodes) {
    const Ref part = instance(node, mode);
    if (!part.is_false()) stack_.push_back(part);
    if (part.is_true()) break;
  }
  return combine(false, mark, mode);
}

Ref Instantiator::implication(std::span<Compiled> antecedent, Compiled& consequent, Mode mode) {
  const Ref condition = instance(antecedent, under_negation(mode));
  if (condition.is_false()) return !condition;
  const Ref result = instance(consequent, mode);
  if (mode == Mode::Exact) return graph_.implies(condition, result);
  return condition.is_true() || result.is_true() ? result : maybe;
}

Ref Instantiator::quantified(Compiled& node, Mode mode) {
  const bool universal = node.is(Connective::Forall);
  const Ref unit = Ref::constant(universal);
  const std::size_t mark = stack_.size();
  if (misses_instances(node, mode)) stack_.push_back(maybe);
  join.run(*node.scope, [&] {
    const Ref part = universal ? implication(node.conditions(), node.conclusion(), mode)
                               : instance(node.conditions(), mode);
    const bool repeated = stack_.size() > mark && stack_.back() == part;
    if (part != unit && !repeated) stack_.push_back(part);
    if (stack_.size() > workspace_.run.limits().ground_size) workspace_.charge(stack_.size());
    return part != !unit;
  });
  const Ref result = combine(universal, mark, mode);
  workspace_.charge(0);
  return result;
}

void Instantiator::add_members(Compiled& member, Mode mode, GroundSet& set) {
  const std::size_t most = workspace_.run.limits().ground_size / 4;
  const auto check = [&](std::size_t members) {
    if (members > most) workspace_.charge(4 * members);
  };
  if (mode == Mode::Exact) check(known_size(member, member.terms, most));
  join.run(*member.scope, [&] {
    const Ref condition = instance(member.conditions(), mode);
    if (!condition.is_false() && binding.evaluate(member.terms, arguments_)) set.add(arguments_, condition);
    check(set.members.size());
    return true;
  });
}

std::shared_ptr<const GroundSet> Instantiator::set(Compiled& node, Mode mode) {
  SetCache& cache = *node.cache;
  Symbols key{Symbol::integer(mode == Mode::Exact ? 1 : 0)};
  for (const Slot slot : cache.free) key.push_back(binding[slot]);
  if (const auto known = cache.sets.find(key); known != cache.sets.end()) return known->second;
  auto made = std::make_shared<GroundSet>();
  for (Compiled& member : node.parts) add_members(member, mode, *made);
  if (mode == Mode::Exact && !made->is_decided()) workspace_.charge(made->members.size());
  constexpr std::size_t most_remembered = 4096;
  if (cache.sets.size() == most_remembered) cache.sets.clear();
  if (!growing(cache.reads)) cache.sets.emplace(std::move(key), made);
  return made;
}

Symbols Instantiator::values_of(Compiled& aggregate) {
  for (const Compiled& member : aggregate.set().parts)
    if (growing(member.scope->tests))
      fail(workspace_.where,
           "an aggregate that assigns its value cannot recurse through 'not not'; give the value a range of "
           "its own");
  const std::size_t most = workspace_.run.limits().ground_size;
  Symbols values =
      possible_values(aggregate.function(), *set(aggregate.set(), Mode::Here), most, workspace_.run);
  if (values.size() > most) workspace_.charge(values.size());
  if (workspace_.arithmetic == Arithmetic::Clingo) std::ranges::for_each(values, check_32_bits);
  return values;
}

/// The classical value of the atom. An estimate builds it in a graph that is thrown away.
Ref Instantiator::classical_value(const SetAtom& atom, Mode mode) {
  constexpr std::size_t scratch_size = 1 << 16;  // Bounds the memory only.
  if (scratch_.size() > scratch_size) scratch_ = Graph();
  return atom.test(mode == Mode::Exact ? graph_ : scratch_, [](Ref condition) { return condition; });
}

/// Whether a set atom that is true of the members found so far may be replaced by `true`.
bool Instantiator::stays_true(const Compiled& node, const SetAtom& atom, bool may_grow) const {
  if (keeps_true_set_atoms) return !may_grow && std::ranges::all_of(atom.sets, &GroundSet::is_decided);
  return !may_grow || has_only_lower_limits(node);
}

Ref Instantiator::set_atom(Compiled& node, Mode mode) {
  SetAtom made{node, {}, {}};
  if (!binding.evaluate(node.terms, made.bounds)) return Ref::constant(false);
  bool may_grow = false;
  for (Compiled& part : node.parts) {
    if (std::ranges::any_of(part.parts,
                            [&](const Compiled& member) { return misses_instances(member, mode); }))
      return maybe;
    may_grow = may_grow || (mode != Mode::Exact && growing(part.cache->reads));
    made.sets.push_back(set(part, mode));
  }
  const Ref value = classical_value(made, mode);
  if (value.is_false() || (value.is_true() && stays_true(node, made, may_grow))) return value;
  if (mode != Mode::Exact) return maybe;
  const Ref result = graph_.set_atom(std::make_shared<SetAtom>(std::move(made)), value);
  workspace_.charge(4);
  return result;
}

// `p ⊆ S` as a head is ¬¬(p ⊆ S) ∧ Choice(p).
Ref Instantiator::introduction(Compiled& node, Mode mode) {
  if (mode != Mode::Exact) return maybe;
  Refs parts{!!instance(node.operand(), mode)};
  for (Table::Row row = 0; row < node.table->size(); ++row) {
    const Ref chosen = atom_at(*node.table, row);
    parts.push_back(graph_.either(chosen, !chosen));
  }
  return graph_.all_of(parts);
}

Ref Instantiator::instance(Compiled& node, Mode mode) {
  switch (node.kind) {
    case Connective::Atom: return atom(node, mode);
    case Connective::Comparison: return comparison(node);
    case Connective::Not: {
      const Ref negated = !instance(node.operand(), under_negation(mode));
      return mode == Mode::Exact ? negated : estimated(negated);
    }
    case Connective::And: return instance(node.parts, mode);
    case Connective::Or: return disjunction(node.parts, mode);
    case Connective::Implies: return implication(node.premises(), node.consequent(), mode);
    case Connective::Iff: {
      const Ref left = instance(node.left(), under_negation(mode));
      const Ref right = instance(node.right(), under_negation(mode));
      if (mode == Mode::Exact) return graph_.both(graph_.implies(left, right), graph_.implies(right, left));
      return left.is_constant() && right.is_constant() ? Ref::constant(left == right) : maybe;
    }
    case Connective::Choice: {
      const Ref chosen = instance(node.operand(), under_negation(mode));
      return mode == Mode::Exact ? graph_.either(chosen, !chosen) : maybe;
    }
    case Connective::Forall:
    case Connective::Exists: return quantified(node, mode);
    case Connective::Aggregate:
    case Connective::AggregatePair:
    case Connective::SetRelation: return set_atom(node, mode);
    case Connective::SetIntroduction: return introduction(node, mode);
    case Connective::SecondOrder: return mode == Mode::Exact ? second_order(node) : maybe;
    case Connective::Binding:
    case Connective::True:
    case Connective::False:
    case Connective::Set:
    case Connective::Element: break;
  }
  return Ref::constant(node.is(Connective::True));
}

}  // namespace smcirc
