#include "language/logic/restriction.hpp"

#include <algorithm>

namespace smcirc {
namespace {

bool is_bound(const Term& term, const Names& bound) {
  if (term.is_variable()) return bound.contains(term.name);
  return std::ranges::all_of(term.arguments, [&](const Term& argument) { return is_bound(argument, bound); });
}

/// Adds the variables that a value for `term` determines.
void add_matched(const Term& term, Names& bound) {
  if (term.kind == Term::Kind::Function) {
    for (const Term& argument : term.arguments) add_matched(argument, bound);
  } else if (is_matchable(term, bound)) {
    collect_variables(term, bound);
  }
}

/// Runs `step` until it binds nothing new.
void saturate(Names& bound, FunctionRef<void()> step) {
  for (std::size_t before = SIZE_MAX; before != bound.size();) {
    before = bound.size();
    step();
  }
}

/// Adds what every alternative binds.
void add_common(std::size_t alternatives, Names& bound, FunctionRef<void(std::size_t, Names&)> add) {
  Names common;
  for (std::size_t i = 0; i < alternatives; ++i) {
    Names branch = bound;
    add(i, branch);
    if (i == 0)
      common = std::move(branch);
    else
      std::erase_if(common, [&](Name variable) { return !branch.contains(variable); });
    if (common.size() == bound.size()) return;
  }
  bound.merge(common);
}

void add_from_aggregate(const Formula& f, Names& bound) {
  const Formulas& members = f.set().parts;
  if (needs_member(f))
    add_common(members.size(), bound, [&](std::size_t i, Names& branch) {
      add_restricted(members[i].body(), branch);
      for (const Name local : members[i].variables) branch.erase(local);
    });
  if (!std::ranges::includes(bound, free_variables(f.set()))) return;
  for (const auto& [relation, term] : f.bounds())
    if (relation == Relation::Equal) add_matched(term, bound);
}

/// Adds the variables that are restricted wherever `f` is not true.
void add_restricted_unless_true(const Formula& f, Names& bound) {
  switch (f.kind) {
    case Connective::Not: add_restricted(f.operand(), bound); break;
    case Connective::Implies:
      saturate(bound, [&] {
        add_restricted(f.antecedent(), bound);
        add_restricted_unless_true(f.consequent(), bound);
      });
      break;
    case Connective::Or:
      saturate(bound, [&] {
        for (const Formula& part : f.parts) add_restricted_unless_true(part, bound);
      });
      break;
    case Connective::And:
      add_common(f.parts.size(), bound,
                 [&](std::size_t i, Names& branch) { add_restricted_unless_true(f.parts[i], branch); });
      break;
    case Connective::Iff:
      add_common(2, bound, [&](std::size_t i, Names& branch) {
        add_restricted(f.parts[i], branch);
        add_restricted_unless_true(f.parts[1 - i], branch);  // Only once, or nesting would double the time.
      });
      break;
    case Connective::Forall:
      add_restricted_unless_true(f.body(), bound);
      for (const Name local : f.variables) bound.erase(local);
      break;
    case Connective::True:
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
    case Connective::Binding: break;
  }
}

/// Adds the variables of strictly positive atoms that no antecedent above them restricts. `q(X) | not q(X)`
/// is true wherever `q(X)` is false, and yet it derives `q(X)` for every X.
void add_exposed(const Formula& f, const Names& bound, Names& exposed) {
  const auto under = [&](const Formula& antecedent, const Formula& consequent) {
    Names inner = bound;
    add_restricted(antecedent, inner);
    add_exposed(consequent, inner, exposed);
  };
  if (f.is(Connective::Atom)) {
    for (const Name variable : free_variables(f))
      if (!bound.contains(variable)) exposed.insert(variable);
  } else if (f.is(Connective::Implies)) {
    under(f.antecedent(), f.consequent());
  } else if (f.is(Connective::Iff)) {
    under(f.left(), f.right());
    under(f.right(), f.left());
  } else if (!f.is(Connective::Not)) {
    for (const Formula& part : f.parts) add_exposed(part, bound, exposed);
  }
}

const Formula& guard_of(const Formula& scope) {
  static const Formula nothing = truth(true);
  const Formula& body = scope.body();
  if (!scope.is(Connective::Forall)) return body;
  return body.is(Connective::Implies) ? body.antecedent() : nothing;
}

/// The variables of the scope that are not restricted.
std::vector<Name> unrestricted(const Formula& scope, const Names& outer) {
  const Formula& body = scope.body();
  Names bound = outer;
  Names exposed;
  if (scope.is(Connective::Forall)) {
    add_restricted_unless_true(body, bound);
    add_exposed(body, outer, exposed);
  } else {
    saturate(bound, [&] {
      for (const Formula* part : conjuncts(body)) {
        const bool tested = part->is(Connective::Not) && part->operand().is(Connective::Not);
        add_restricted(tested ? part->operand().operand() : *part, bound);
      }
    });
  }
  std::vector<Name> left;
  for (const Name variable : scope.variables)
    if (!bound.contains(variable) || exposed.contains(variable)) left.push_back(variable);
  return left;
}

/// How sure it is that a bound is an integer. An interval up to a name is empty, though every integer is
/// below it.
int certainty_of(const Term& bound) {
  if (bound.is_variable()) return 0;
  if (placeholder_in(bound)) return 1;
  return bound.kind == Term::Kind::Operation && bound.op == Operator::Negate
             ? certainty_of(bound.arguments[0])
             : 2;
}

/// `X = low..high`, where the guard bounds X from both sides as in `1 <= X, X < N`.
std::optional<Formula> interval_for(Name variable, const Formula& guard, const Names& bound) {
  std::optional<Term> low;
  std::optional<Term> high;
  bool numeric = false;
  for (const Formula* part : conjuncts(guard)) {
    if (!part->is(Connective::Comparison)) continue;
    const bool left = part->left_term() == Term::variable(variable);
    if (!left && part->right_term() != Term::variable(variable)) continue;
    const Term& limit = left ? part->right_term() : part->left_term();
    const Relation relation = left ? part->relation() : converse(part->relation());
    const bool number = limit.is_integer() || limit.kind == Term::Kind::Operation;
    if (!is_bound(limit, bound) || (!number && !limit.is_variable())) continue;
    if (relation == Relation::Equal || relation == Relation::NotEqual) continue;
    std::optional<Term>& end = relation == Relation::Less || relation == Relation::LessEqual ? high : low;
    if (!end || certainty_of(limit) >= certainty_of(*end)) end = limit;
    numeric = numeric || number;
  }
  if (!low || !high || !numeric) return std::nullopt;
  return comparison(Term::variable(variable), Relation::Equal, Term::interval(*low, *high));
}

/// In `Y = X+1` it is X that should range over the universe.
bool is_assigned(Name variable, const Formula& guard) {
  return std::ranges::any_of(conjuncts(guard), [&](const Formula* part) {
    const bool equation = part->is_equation() ||
                          (part->is(Connective::Aggregate) && part->bound_relation(0) == Relation::Equal);
    return equation && std::ranges::count(part->terms, Term::variable(variable)) > 0;
  });
}

void restrict_one(Formula& scope, const Names& outer, const std::vector<Name>& left,
                  std::vector<Name>& unsafe) {
  const Formula& guard = guard_of(scope);
  Names bound = outer;
  add_restricted(guard, bound);
  for (const Name variable : left) {
    std::optional<Formula> interval = interval_for(variable, guard, bound);
    if (interval && !bound.contains(variable)) return restrict_scope(scope, std::move(*interval));
  }
  const auto plain = std::ranges::find_if(left, [&](Name variable) { return !is_assigned(variable, guard); });
  const Name variable = plain == left.end() ? left[0] : *plain;
  unsafe.push_back(variable);
  restrict_scope(scope, atom(universe_predicate().name, {Term::variable(variable)}));
}

/// Whether it has more than that many `<->` within one another. Each level would double the pieces.
bool nests_equivalences(const Formula& f, std::size_t most) {
  if (f.is(Connective::Iff) && most-- == 0) return true;
  return std::ranges::any_of(f.parts, [&](const Formula& part) { return nests_equivalences(part, most); });
}

/// The statements that a universal one is short for. A term without a value drops the whole of an instance,
/// so each piece has all the terms that compute.
Formulas pieces_of(const Formula& f) {
  Formulas pieces;
  const auto add = [&](const Formula& part, FunctionRef<Formula(Formula)> around) {
    for (Formula& piece : pieces_of(part)) pieces.push_back(around(std::move(piece)));
  };
  const auto has_arithmetic = [&] {
    return any_subformula(f, [](const Formula& g) { return std::ranges::any_of(g.terms, computes); });
  };
  if (f.is(Connective::Iff)) {
    add(f.right(), [&](Formula piece) { return provided(f.left(), std::move(piece)); });
    add(f.left(), [&](Formula piece) { return provided(f.right(), std::move(piece)); });
  } else if (f.is(Connective::Implies)) {
    add(f.consequent(), [&](Formula piece) { return provided(f.antecedent(), std::move(piece)); });
  } else if (f.is(Connective::Forall)) {
    add(f.body(), [&](Formula piece) { return forall(f.variables, std::move(piece)); });
  } else if (f.is(Connective::And) && !has_arithmetic()) {
    for (const Formula& part : f.parts) add(part, [](Formula piece) { return piece; });
  } else {
    pieces.push_back(f);
  }
  return pieces;
}

std::vector<Name> restrict_all(Formula& scope, const Names& outer) {
  std::vector<Name> unsafe;
  for (std::vector<Name> left = unrestricted(scope, outer); !left.empty(); left = unrestricted(scope, outer))
    restrict_one(scope, outer, left, unsafe);
  return unsafe;
}

/// In `man(X) <-> not woman(X)` one direction has X over the universe, and the other over all terms. This
/// gives a scope for each piece, or none unless a piece restricts one of the `unsafe` variables.
Formulas scopes_of_pieces(const Formula& scope, const Names& outer, const std::vector<Name>& unsafe) {
  constexpr std::size_t deepest = 3;
  if (!scope.is(Connective::Forall) || unsafe.empty() || nests_equivalences(scope, deepest)) return {};
  Formulas pieces = pieces_of(scope);
  const bool differs = pieces.size() > 1 && std::ranges::any_of(pieces, [&](Formula piece) {
                         const std::vector<Name> left = restrict_all(piece, outer);
                         return std::ranges::any_of(
                             unsafe, [&](Name variable) { return std::ranges::count(left, variable) == 0; });
                       });
  return differs ? pieces : Formulas();
}

/// Returns whether it has split a scope.
bool make_ranges_explicit(Formula& f, Names outer, std::vector<Name>* unsafe, bool may_split = true) {
  if (!f.variables.empty() && !unrestricted(f, outer).empty()) {
    Formula whole = f;
    const std::vector<Name> found = restrict_all(whole, outer);
    if (Formulas pieces = may_split ? scopes_of_pieces(f, outer, found) : Formulas(); !pieces.empty()) {
      for (Formula& piece : pieces) make_ranges_explicit(piece, outer, unsafe, false);
      f = forall({}, compound(Connective::And, std::move(pieces)));
      return true;
    }
    f = std::move(whole);
    if (unsafe != nullptr) std::ranges::copy(found, std::back_inserter(*unsafe));
  }
  outer.insert(f.variables.begin(), f.variables.end());
  bool has_split = false;
  for (Formula& part : f.parts)
    has_split = (!part.parts.empty() &&
                 make_ranges_explicit(part, outer, f.is(Connective::Binding) ? nullptr : unsafe)) ||
                has_split;
  return has_split;
}

}  // namespace

Predicate universe_predicate() {
  static const Predicate predicate{Name("$universe"), 1};
  return predicate;
}

bool is_matchable(const Term& term, const Names& bound) {
  if (term.is_variable() || is_bound(term, bound)) return true;
  if (term.kind == Term::Kind::Function)
    return std::ranges::all_of(term.arguments,
                               [&](const Term& argument) { return is_matchable(argument, bound); });
  if (term.kind != Term::Kind::Operation || contains(term, Term::Kind::Interval)) return false;
  if (term.op == Operator::Negate) return is_matchable(term.arguments[0], bound);
  if (term.op != Operator::Add && term.op != Operator::Subtract && term.op != Operator::Multiply)
    return false;
  const bool left_known = is_bound(term.arguments[0], bound);
  const Term& known = term.arguments[left_known ? 0 : 1];
  if (term.op == Operator::Multiply && (!known.is_integer() || known.symbol.number() == 0)) return false;
  return is_bound(known, bound) && is_matchable(term.arguments[left_known ? 1 : 0], bound);
}

bool needs_member(const Formula& aggregate) {
  if (aggregate.function() != Aggregation::Count || aggregate.notation == Notation::Clingo) return false;
  return std::ranges::any_of(aggregate.bounds(), [](const Formula::Bound& bound) {
    return bound.term.is_value() && !holds(Symbol::integer(0), bound.relation, bound.term.symbol);
  });
}

void add_restricted(const Formula& f, Names& bound) {
  switch (f.kind) {
    case Connective::Atom:
      saturate(bound, [&] {
        for (const Term& term : f.terms) add_matched(term, bound);
      });
      break;
    case Connective::Comparison:
      if (f.relation() != Relation::Equal) break;
      saturate(bound, [&] {
        if (is_bound(f.left_term(), bound)) add_matched(f.right_term(), bound);
        if (is_bound(f.right_term(), bound)) add_matched(f.left_term(), bound);
      });
      break;
    case Connective::And:
      saturate(bound, [&] {
        for (const Formula& part : f.parts) add_restricted(part, bound);
      });
      break;
    case Connective::Or:
      add_common(f.parts.size(), bound,
                 [&](std::size_t i, Names& branch) { add_restricted(f.parts[i], branch); });
      break;
    case Connective::Exists:
      add_restricted(f.body(), bound);
      for (const Name local : f.variables) bound.erase(local);
      break;
    case Connective::Aggregate: add_from_aggregate(f, bound); break;
    case Connective::True:
    case Connective::False:
    case Connective::Not:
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
    case Connective::Binding: break;
  }
}

Formula with_explicit_ranges(const Formula& f, std::vector<Name>* unsafe) {
  Formula closed = universal_closure(f);
  if (!any_subformula(closed, [](const Formula& g) { return !g.variables.empty(); })) return closed;
  rename_apart(closed);
  if (make_ranges_explicit(closed, {}, unsafe)) rename_apart(closed);
  return closed;
}

}  // namespace smcirc
