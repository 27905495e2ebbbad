#include <algorithm>

#include "engine/ground/compiled.hpp"
#include "language/logic/restriction.hpp"
#include "language/logic/second_order.hpp"

namespace smcirc {
namespace {

template <class T>
void make_unique(std::vector<T>& items) {
  std::ranges::sort(items);
  items.erase(std::unique(items.begin(), items.end()), items.end());
}

/// The slots that occur in the node and that it does not bind.
Slots free_slots(const Compiled& node) {
  if (node.scope && !node.scope->surrounding.empty()) return node.scope->surrounding;
  Slots slots;
  for (const Pattern& term : node.terms) collect_slots(term, slots);
  for (const Compiled& part : node.parts) std::ranges::copy(free_slots(part), std::back_inserter(slots));
  if (node.scope)
    std::erase_if(slots, [&](Slot slot) { return std::ranges::count(node.scope->slots, slot) > 0; });
  make_unique(slots);
  return slots;
}

void collect_reads(const Guards& guards, std::vector<const Table*>& tables) {
  for (const Guard& guard : guards) {
    if (guard.kind == Guard::Kind::Atom || guard.kind == Guard::Kind::Assignment)
      collect_tables(*guard.node, tables);
    for (const Guards& branch : guard.branches) collect_reads(branch, tables);
  }
}

/// The guards mirror `add_restricted` and its companion in language/logic/restriction.cpp, so that they bind
/// every variable that is restricted.
class Compiler {
 public:
  explicit Compiler(Workspace& workspace) : workspace_(workspace) {}

  Compiled formula(const Formula& f) {
    Compiled node = Compiled::like(f);
    if (f.is(Connective::SecondOrder)) return second_order(f);
    if (f.is(Connective::Atom))
      node.table = f.name.is_bound() ? bound_.at(f.name) : &workspace_.table(f.predicate());
    if (f.is(Connective::SetIntroduction)) node.table = &workspace_.table(introduced_predicate(f));
    for (const Term& term : f.terms) node.terms.push_back(pattern(term));
    if (f.is_scope()) {
      scope(f, node);
      return node;
    }
    for (const Formula& part : f.parts) node.parts.push_back(formula(part));
    // `t = t` is no guard, so that other conditions can spare t an overflow.
    if (f.is_equation() && f.left_term() == f.right_term()) node.terms.pop_back();
    if (f.is(Connective::Aggregate)) node.needs_member = needs_member(f);
    if (f.is(Connective::Set)) {
      node.cache = std::make_unique<SetCache>();
      node.cache->free = free_slots(node);
      collect_tables(node, node.cache->reads);
    }
    return node;
  }

  std::size_t slot_count = 0;

 private:
  /// Each binder gets tables of its own, which its first instance fills.
  Compiled second_order(const Formula& f) {
    Compiled node = Compiled::like(f);
    node.parts.emplace_back();
    for (const Formula& one : f.bindings()) {
      Table& table = workspace_.bound_tables.emplace_back(predicate_of_binding(one));
      table.complete = true;
      table.over_universe = mentions(one.range(), {universe_predicate()});
      node.parts.emplace_back(formula(one)).table = bound_[one.name] = &table;
    }
    node.matrix() = formula(f.matrix());
    return node;
  }

  Slot slot_of(Name variable) {
    const auto [entry, fresh] = slots_.emplace(variable, static_cast<Slot>(slot_count));
    slot_count += fresh ? 1U : 0U;
    return entry->second;
  }

  Pattern pattern(const Term& term) {
    Pattern result{term.kind, term.op, term.symbol, term.is_variable() ? slot_of(term.name) : 0,
                   term.name, {}};
    for (const Term& argument : term.arguments) result.arguments.push_back(pattern(argument));
    return result;
  }

  void scope(const Formula& f, Compiled& node) {
    const Formula* body = &f.body();
    const bool universal = f.is(Connective::Forall);
    for (; universal && body->is(Connective::Implies); body = &body->consequent())
      for (const Formula* condition : conjuncts(body->antecedent()))
        node.parts.push_back(formula(*condition));
    if (universal)
      node.parts.push_back(formula(*body));
    else
      for (const Formula* condition : conjuncts(*body)) node.parts.push_back(formula(*condition));

    node.scope = std::make_unique<Scope>();
    Scope& made = *node.scope;
    for (const Name variable : f.variables) made.slots.push_back(slot_of(variable));
    if (made.slots.empty()) return;
    made.surrounding = free_slots(node);
    for (Compiled& condition : node.conditions()) {
      add_guards(condition, made.guards);
      condition.joined = condition.is(Connective::Atom) ||
                         (condition.is(Connective::Comparison) && !condition.asks_for_value());
      if (universal || !condition.is(Connective::Not) || !condition.operand().is(Connective::Not)) continue;
      add_guards(condition.operand().operand(), made.guards);
      collect_tables(condition, made.tests);
    }
    if (universal) add_guards_unless_true(node.conclusion(), made.guards);
    collect_reads(made.guards, made.reads);
    make_unique(made.reads);
  }

  static void add(Guards& guards, Guard::Kind kind, Compiled* node, Patterns terms,
                  Relation relation = Relation::Equal) {
    Guard& guard = guards.emplace_back();
    guard.kind = kind;
    guard.relation = relation;
    guard.node = node;
    guard.terms = std::move(terms);
    for (const Pattern& term : guard.terms) collect_slots(term, guard.slots);
    make_unique(guard.slots);
  }

  /// Puts a new slot and an equation in place of each piece of arithmetic, so that what is left can be
  /// matched.
  Pattern without_arithmetic(Pattern term, Guards& guards) {
    if (term.kind == Term::Kind::Operation) {
      Pattern named{Term::Kind::Variable, {}, {}, static_cast<Slot>(slot_count++), {}, {}};
      add(guards, Guard::Kind::Comparison, nullptr, {named, std::move(term)});
      return named;
    }
    for (Pattern& argument : term.arguments) argument = without_arithmetic(std::move(argument), guards);
    return term;
  }

  Pattern side(const Pattern& term, Guards& guards) {
    return term.kind == Term::Kind::Function ? without_arithmetic(term, guards) : term;
  }

  static void add_union(Guards& guards, const Compiled& whole, std::span<Compiled> alternatives,
                        FunctionRef<void(Compiled&, Guards&)> fill) {
    Guard guard;
    for (Compiled& alternative : alternatives) {
      Guards branch;
      fill(alternative, branch);
      if (branch.empty()) return;
      if (std::ranges::count(branch, Guard::Kind::Never, &Guard::kind) == 0)
        guard.branches.push_back(std::move(branch));
    }
    guard.kind = guard.branches.empty() ? Guard::Kind::Never : Guard::Kind::Union;
    guard.slots = free_slots(whole);
    guards.push_back(std::move(guard));
  }

  void add_comparison(Compiled& node, Guards& guards) {
    if (node.asks_for_value()) return;
    const Pattern& right = node.right_term();
    if (right.kind == Term::Kind::Interval)
      return add(guards, Guard::Kind::Interval, &node,
                 {node.left_term(), right.arguments[0], right.arguments[1]});
    Patterns sides{side(node.left_term(), guards), side(right, guards)};
    add(guards, Guard::Kind::Comparison, &node, std::move(sides), node.relation());
  }

  void add_aggregate(Compiled& node, Guards& guards) {
    const auto each_condition = [&](Compiled& member, Guards& branch) {
      for (Compiled& condition : member.parts) add_guards(condition, branch);
    };
    if (node.needs_member) add_union(guards, node.set(), node.set().parts, each_condition);
    for (std::size_t i = 0; i < node.terms.size(); ++i) {
      if (node.bound_relation(i) != Relation::Equal || node.terms[i].kind == Term::Kind::Value) continue;
      Patterns target{side(node.terms[i], guards)};
      add(guards, Guard::Kind::Assignment, &node, std::move(target));
    }
  }

  /// What holds wherever the node is not false.
  void add_guards(Compiled& node, Guards& guards) {
    const auto self = [&](Compiled& part, Guards& branch) { add_guards(part, branch); };
    switch (node.kind) {
      case Connective::False: return add(guards, Guard::Kind::Never, nullptr, {});
      case Connective::Atom: {
        Patterns terms;
        for (const Pattern& term : node.terms) terms.push_back(without_arithmetic(term, guards));
        return add(guards, Guard::Kind::Atom, &node, std::move(terms));
      }
      case Connective::Comparison: return add_comparison(node, guards);
      case Connective::Not:
        if (Compiled& part = node.operand(); part.is(Connective::Atom))
          add(guards, Guard::Kind::Absent, &part, part.terms);
        else if (part.is(Connective::Comparison) && !part.asks_for_value() &&
                 part.relation() != Relation::NotEqual)
          add(guards, Guard::Kind::Comparison, nullptr, part.terms, opposite(part.relation()));
        return;
      case Connective::And:
        for (Compiled& part : node.parts) add_guards(part, guards);
        return;
      case Connective::Or: return add_union(guards, node, node.parts, self);
      case Connective::Exists:
        return add_union(guards, node, std::span(&node, 1), [&](Compiled& inner, Guards& branch) {
          for (Compiled& condition : inner.parts) add_guards(condition, branch);
        });
      case Connective::Aggregate: return add_aggregate(node, guards);
      case Connective::True:
      case Connective::Implies:
      case Connective::Iff:
      case Connective::Forall:
      case Connective::Choice:
      case Connective::AggregatePair:
      case Connective::SetRelation:
      case Connective::SetIntroduction:
      case Connective::Set:
      case Connective::Element:
      case Connective::SecondOrder:
      case Connective::Binding: return;
    }
  }

  /// What holds wherever the node is not true.
  void add_guards_unless_true(Compiled& node, Guards& guards) {
    switch (node.kind) {
      case Connective::True: return add(guards, Guard::Kind::Never, nullptr, {});
      case Connective::Not: return add_guards(node.operand(), guards);
      case Connective::Implies:
        add_guards(node.antecedent(), guards);
        return add_guards_unless_true(node.consequent(), guards);
      case Connective::Or:
        for (Compiled& part : node.parts) add_guards_unless_true(part, guards);
        return;
      case Connective::And:
        return add_union(guards, node, node.parts,
                         [&](Compiled& part, Guards& branch) { add_guards_unless_true(part, branch); });
      case Connective::Iff:
        return add_union(guards, node, node.parts, [&](Compiled& part, Guards& branch) {
          add_guards(part, branch);
          add_guards_unless_true(&part == &node.left() ? node.right() : node.left(), branch);
        });
      case Connective::Forall:
        return add_union(guards, node, std::span(&node, 1), [&](Compiled& inner, Guards& branch) {
          for (Compiled& condition : inner.conditions()) add_guards(condition, branch);
          add_guards_unless_true(inner.conclusion(), branch);
        });
      case Connective::False:
      case Connective::Atom:
      case Connective::Comparison:
      case Connective::Exists:
      case Connective::Choice:
      case Connective::Aggregate:
      case Connective::AggregatePair:
      case Connective::SetRelation:
      case Connective::SetIntroduction:
      case Connective::Set:
      case Connective::Element:
      case Connective::SecondOrder:
      case Connective::Binding: return;
    }
  }

  Workspace& workspace_;
  std::unordered_map<Name, Slot> slots_;
  std::unordered_map<Name, Table*> bound_;
};

}  // namespace

void collect_tables(const Compiled& node, std::vector<const Table*>& tables) {
  if (node.table != nullptr) tables.push_back(node.table);
  for (const Compiled& part : node.parts) collect_tables(part, tables);
}

std::pair<Compiled, std::size_t> compile(const Formula& f, Workspace& workspace) {
  Compiler compiler(workspace);
  Compiled root = compiler.formula(f);
  return {std::move(root), compiler.slot_count};
}

}  // namespace smcirc
