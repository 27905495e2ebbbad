#include "language/read/native/elaborate/passes.hpp"

#include <algorithm>

#include "language/logic/second_order.hpp"

namespace smcirc {
namespace {

bool has_computed_term(const Formula& f) {
  return any_subformula(f, [](const Formula& g) { return std::ranges::any_of(g.terms, computes); });
}

class BinderSettler {
 public:
  BinderSettler(const Theory& theory, const DeclaredFunctions& functions)
      : theory_(theory), functions_(functions), consistency_(consistency_constraints(signature(theory))) {}

  void settle(Formula& f, const Location& where) {
    where_ = where;
    walk(f, {});
  }

 private:
  struct Bound {
    Name name;
    Formula range;
  };
  using Environment = std::map<Predicate, std::shared_ptr<const Bound>>;

  void walk(Formula& f, const Environment& outer) {
    if (f.is(Connective::SecondOrder)) return bind(f, outer);
    if (f.is(Connective::Atom))
      if (const auto found = outer.find(f.predicate()); found != outer.end()) f.name = found->second->name;
    for (Formula& part : f.parts) walk(part, outer);
  }

  /// Without a list, an operator acts on all predicates of its formula, as a block does.
  void list_all(Formula& f, const Environment& outer) const {
    Predicates used;
    visit(f.matrix(), [&](const Formula& g) {
      if (g.is(Connective::Atom) && (!g.name.is_bound() || outer.contains(g.predicate())) &&
          !g.name.is_graph() && !theory_.closed.contains(g.predicate()))
        used.insert(g.predicate());
    });
    for (const Predicate& p : used) f.parts.push_back(binding(p.name, range_on(p.arity), members_of(p), 0));
  }

  /// A smaller model keeps `p` and `-p` apart, and gives a function one value, as in a block.
  void add_constraints(Formula& f) const {
    const Block lists = lists_of(f);
    Formulas parts;
    for (const Predicate& varied : lists.varied)
      if (varied.name.is_graph()) parts.push_back(one_value(varied, functions_));
    for (const Statement& constraint : consistency_)
      if (mentions(constraint.formula, lists.varied) ||
          (lists.priorities.size() > 1 && mentions(constraint.formula, lists.intensional())))
        parts.push_back(universal_closure(constraint.formula));
    if (!parts.empty()) f.matrix() = conjunction(std::move(f.matrix()), conjunction(std::move(parts)));
  }

  void bind(Formula& f, const Environment& outer) {
    if (Formula& matrix = f.matrix();
        matrix.is_scope() && matrix.variables.empty() && !has_computed_term(matrix)) {
      Formula inner = std::move(matrix.body());
      matrix = std::move(inner);
    }
    const bool lists = is_operator(f.binder());
    if (lists && f.bindings().empty()) list_all(f, outer);
    if (lists) add_constraints(f);
    Environment inner = outer;
    Predicates listed;
    Predicates own;
    for (Formula& one : f.bindings()) {
      const Predicate written = predicate_of_binding(one);
      if (!listed.insert(written).second)
        fail(
            where_,
            stem_of(written.name) +
                " is listed twice in an operator; a predicate is either varied or minimized at one priority");
      if (lists) {
        walk(one.value(), outer);
        one.range() = outer.contains(written) ? outer.at(written)->range : range_in(theory_, written);
      }
      one.name = bound_name(stem_of(written.name), "#" + std::to_string(++binders_));
      inner[written] = std::make_shared<const Bound>(Bound{one.name, one.range()});
      own.insert(predicate_of_binding(one));
    }
    walk(f.matrix(), inner);
    if (f.binder() != Binder::Stable) return;
    if (const std::optional<Predicate> p = under_binder(f.matrix(), own))
      fail(where_,
           "a predicate quantifier or an operator is read classically, so within #sm[...] it cannot mention "
           "the intensional predicate " +
               stem_of(p->name) + "; write the whole sentence out, under '#semantics classical.'");
  }

  const Theory& theory_;
  const DeclaredFunctions& functions_;
  Statements consistency_;
  Location where_;
  std::size_t binders_ = 0;
};

std::optional<Block> as_block(const Formula& f, const Statement& statement, const Theory& theory) {
  if (!f.is(Connective::SecondOrder) || !is_operator(f.binder()) || f.bindings().empty() ||
      !free_variables(f).empty())
    return std::nullopt;
  const std::optional<Formula> plain = at_own_predicates(f);
  if (!plain || std::ranges::any_of(plain->bindings(), [&](const Formula& one) {
        return theory.closed.contains(predicate_of_binding(one));
      }))
    return std::nullopt;
  Block block = lists_of(*plain);
  block.where = statement.where;
  for (const Formula* part : conjuncts(plain->matrix())) block.statements.push_back({*part, statement.where});
  return block;
}

}  // namespace

void settle_binders(Theory& theory, const DeclaredFunctions& functions) {
  const std::optional<Location> place = second_order_place(theory);
  const bool in_goal = theory.goal && is_second_order(theory.goal->formula);
  if (!place && !in_goal) return;
  if (theory.incremental)
    fail(place.value_or(theory.incremental->where),
         "an incremental program cannot have second-order formulas");
  for (const Statement& definition : theory.definitions)
    if (is_second_order(definition.formula))
      fail(definition.where, "a closed predicate needs first-order rules, and this one is second-order");
  BinderSettler settler(theory, functions);
  for_each_statement(theory,
                     [&](Statement& statement) { settler.settle(statement.formula, statement.where); });
  for (auto* outputs : {&theory.costs, &theory.display.terms, &theory.externals, &theory.projected})
    for (Output& output : *outputs) settler.settle(output.condition, output.where);
  if (theory.goal) settler.settle(theory.goal->formula, theory.goal->where);
}

void turn_operators_into_blocks(Theory& theory) {
  std::vector<Block> made;
  for (Block& block : theory.blocks) {
    if (block.semantics != Semantics::Classical) continue;
    for (Statement& statement : block.statements) {
      if (!is_second_order(statement.formula) || !free_variables(statement.formula).empty()) continue;
      const std::vector<const Formula*> parts = conjuncts(statement.formula);
      // A term without a value outside the operators would take the whole statement with it.
      if (std::ranges::any_of(parts, [](const Formula* part) {
            return !part->is(Connective::SecondOrder) && has_computed_term(*part);
          }))
        continue;
      Formulas rest;
      for (const Formula* part : parts) {
        if (std::optional<Block> own = as_block(*part, statement, theory))
          made.push_back(std::move(*own));
        else
          rest.push_back(*part);
      }
      statement.formula = conjunction(std::move(rest));
    }
    if (!made.empty())
      std::erase_if(block.statements, [](const Statement& s) { return s.formula.is(Connective::True); });
  }
  std::ranges::move(made, std::back_inserter(theory.blocks));
}

}  // namespace smcirc
