// Pruning: an atom is left out of the ground theory only if it is false in every model.
//
// Let M be a model and P the least fixpoint of the derivations. Every occurrence of an atom that could make a
// statement false at u = M ∩ P has a derivation whose conditions hold at u, so the atom is in P. Hence u
// satisfies G, and M is minimal only if M ⊆ P. This needs the atom to be minimized by one block and varied by
// none, which roles.cpp sees to.
//
// Invariant: a derivation may have too few conditions, and never too many. Dropping one only makes P larger,
// as far as the universe goes. Where it gave a variable built terms, mentions.cpp supplies those. A
// derivation is `definite`, and so may make a fact, only if none was dropped.
#include "engine/ground/derivations.hpp"

#include <algorithm>

#include "language/logic/normal_form.hpp"
#include "language/logic/restriction.hpp"

namespace smcirc {
namespace {

enum class Sign : std::uint8_t { Positive, Negative, Both };

Sign flipped(Sign sign) {
  if (sign == Sign::Both) return sign;
  return sign == Sign::Positive ? Sign::Negative : Sign::Positive;
}

/// Semi-naive evaluation sees only the atoms that are conditions themselves, so `?[X]:` is opened and a small
/// disjunction is split into one derivation for each case.
void add_cases(Derivation derivation, std::vector<const Formula*> open, std::size_t cases,
               std::vector<Derivation>& out) {
  constexpr std::size_t most_cases = 16;
  while (!open.empty()) {
    const Formula& f = *open.back();
    open.pop_back();
    Names bound = f.is(Connective::Exists) ? free_variables(f) : Names();
    if (f.is(Connective::Exists)) add_restricted(f.body(), bound);
    if (f.is(Connective::And) || (f.is(Connective::Exists) && std::ranges::all_of(f.variables, [&](Name v) {
                                    return bound.contains(v);
                                  }))) {
      for (auto part = f.parts.rbegin(); part != f.parts.rend(); ++part) open.push_back(&*part);
    } else if (f.is(Connective::Or) && cases * f.parts.size() <= most_cases) {
      for (const Formula& part : f.parts) {
        std::vector<const Formula*> rest = open;
        rest.push_back(&part);
        add_cases(derivation, std::move(rest), cases * f.parts.size(), out);
      }
      return;
    } else if (!f.is(Connective::True)) {
      derivation.conditions.push_back(f);
    }
  }
  out.push_back(std::move(derivation));
}

bool is_among(Name variable, const Terms& terms) {
  return std::ranges::any_of(terms, [&](const Term& term) {
    return term.kind == Term::Kind::Function ? is_among(variable, term.arguments)
                                             : term == Term::variable(variable);
  });
}

bool determines(const Term& term, Name variable) {
  if (term.kind != Term::Kind::Function)
    return variables_of(term) == Names{variable} && is_matchable(term, {});
  return std::ranges::any_of(term.arguments, [&](const Term& part) { return determines(part, variable); });
}

void open_all_but(Name variable, Term& term, FreshVariables& fresh) {
  if (term.kind == Term::Kind::Function)
    for (Term& argument : term.arguments) open_all_but(variable, argument, fresh);
  else if (!term.is_value() && !determines(term, variable))
    term = Term::variable(fresh.next("Other"));
}

bool is_chain(const Formula& equivalence) {
  return std::ranges::any_of(equivalence.parts, [](const Formula& side) { return side.is(Connective::Iff); });
}

class Walker {
 public:
  Walker(const DerivationRequest& request, std::vector<Derivation>& out) : request_(request), out_(out) {}

  void walk(const Formula& f, Sign sign, bool definite) {
    if (sign != Sign::Positive && request_.occurrences == Occurrences::StrictlyPositive) return;
    const bool plain = f.is(Connective::And) || f.is(Connective::Forall) || f.is(Connective::Implies) ||
                       f.is(Connective::True);
    if (!plain && sign == Sign::Positive &&
        !(f.is(Connective::Atom) && request_.targets.contains(f.predicate())))
      exhaustive = false;
    switch (f.kind) {
      case Connective::Atom:
        if (sign != Sign::Negative) derive(f, definite);
        return;
      case Connective::Not: return walk(f.operand(), flipped(sign), false);
      case Connective::Implies: return implication(f.antecedent(), f.consequent(), sign, definite);
      case Connective::Iff:
        // Under circumscription a long chain would give each of its atoms a derivation for each link.
        if (sign != Sign::Positive || (request_.occurrences == Occurrences::Positive && is_chain(f)))
          return each(f, Sign::Both, false);
        implication(f.left(), f.right(), sign, definite);
        return implication(f.right(), f.left(), sign, definite);
      case Connective::And:
        return sign == Sign::Negative ? each_beside_the_others(f) : each(f, sign, definite);
      case Connective::Forall: return each(f, sign, definite);
      case Connective::Exists:
      case Connective::Element: return sign == Sign::Negative ? each(f, sign, false) : witness(f, sign);
      case Connective::Choice:
        return each(f, request_.occurrences == Occurrences::Positive ? Sign::Both : sign, false);
      case Connective::SetIntroduction: return introduction(f, sign);
      case Connective::SecondOrder: return binder(f, sign);
      case Connective::Binding: return each(f, sign, false);
      case Connective::True:
      case Connective::False:
      case Connective::Comparison:
      case Connective::Or:
      case Connective::Aggregate:
      case Connective::AggregatePair:
      case Connective::SetRelation:
      case Connective::Set: break;
    }
    return each(f, f.is_set_atom() && request_.occurrences == Occurrences::Positive ? Sign::Both : sign,
                false);
  }

  bool exhaustive = true;

 private:
  void derive(const Formula& head, bool definite) {
    if (!request_.targets.contains(head.predicate())) return;
    std::vector<const Formula*> conditions(context_.rbegin(), context_.rend());
    if (binders_ > 0)
      std::erase_if(conditions, [](const Formula* f) {
        return any_subformula(*f, [](const Formula& g) { return g.name.is_bound(); });
      });
    add_cases({head, {}, definite}, std::move(conditions), 1, out_);
  }

  /// A quantifier keeps the signs of its matrix, for each value of its predicates, so a condition on those is
  /// dropped. Under SM it mentions no target.
  void binder(const Formula& f, Sign sign) {
    if (request_.occurrences == Occurrences::StrictlyPositive) return;
    ++binders_;
    each(f, is_operator(f.binder()) ? Sign::Both : sign, false);
    --binders_;
  }

  void each(const Formula& f, Sign sign, bool definite) {
    for (const Formula& part : f.parts) walk(part, sign, definite);
  }

  void implication(const Formula& antecedent, const Formula& consequent, Sign sign, bool definite) {
    walk(antecedent, flipped(sign), false);
    if (sign == Sign::Positive) context_.push_back(&antecedent);
    walk(consequent, sign, definite);
    if (sign == Sign::Positive) context_.pop_back();
  }

  /// A conjunct of an antecedent matters only where the others hold.
  void each_beside_the_others(const Formula& f) {
    constexpr std::size_t most_others = 100;
    const std::size_t mark = context_.size();
    for (const Formula& part : f.parts) {
      if (part.is(Connective::Atom)) continue;
      for (const Formula& other : f.parts)
        if (&other != &part && f.parts.size() <= most_others) context_.push_back(&other);
      walk(part, Sign::Negative, false);
      context_.resize(mark);
    }
  }

  /// The conjuncts that this block cannot change limit the witnesses.
  void witness(const Formula& scope, Sign sign) {
    const std::size_t mark = context_.size();
    const std::vector<const Formula*> parts = conjuncts(scope.body());
    for (const Formula* part : parts)
      if (is_rigid(*part)) context_.push_back(part);
    for (const Formula* part : parts) walk(*part, sign, false);
    context_.resize(mark);
  }

  [[nodiscard]] bool is_rigid(const Formula& f) const { return !mentions(f, request_.changeable); }

  void introduction(const Formula& f, Sign sign) {
    const Predicate introduced = introduced_predicate(f);
    const Formula& relation = f.operand();
    const auto is_own = [&](const Formula& set) {
      return predicates_of(set) == Predicates{introduced} && set.first_element().body().is(Connective::Atom);
    };
    const bool on_left = is_own(relation.left());
    const Formula& member = (on_left ? relation.right() : relation.left()).first_element();
    const Formula& own = (on_left ? relation.left() : relation.right()).first_element();
    if ((!on_left && relation.relation() != Relation::Equal) || request_.is_circular(f))
      derive(atom(introduced.name, own.terms), false);
    context_.push_back(&member.body());
    derive(atom(introduced.name, member.terms), false);
    context_.pop_back();
    if (request_.occurrences == Occurrences::Positive) walk(relation, sign, false);
  }

  const DerivationRequest& request_;
  std::vector<Derivation>& out_;
  std::vector<const Formula*> context_;
  std::size_t binders_ = 0;
};

}  // namespace

bool add_derivations(const Formula& statement, const DerivationRequest& request,
                     std::vector<Derivation>& derivations) {
  Walker walker(request, derivations);
  walker.walk(statement, Sign::Positive, true);
  return walker.exhaustive;
}

std::vector<Derivation> cases_of(const Formula& head, const Formulas& conditions) {
  std::vector<const Formula*> open;
  for (auto condition = conditions.rbegin(); condition != conditions.rend(); ++condition)
    open.push_back(&*condition);
  std::vector<Derivation> cases;
  add_cases({head, {}, false}, std::move(open), 1, cases);
  return cases;
}

Names restricted_by(const Formulas& conditions) {
  Names bound;
  for (std::size_t before = SIZE_MAX; before != bound.size();) {
    before = bound.size();
    for (const Formula& condition : conditions) add_restricted(condition, bound);
  }
  return bound;
}

bool make_safe(Derivation& derivation) {
  Formulas& conditions = derivation.conditions;
  for (bool uses_universe = false;;) {
    const Names bound = restricted_by(conditions);
    const Names needed = free_variables(derivation.head);
    const auto missing =
        std::ranges::find_if(needed, [&](Name variable) { return !bound.contains(variable); });
    uses_universe = uses_universe || missing != needed.end();
    if (missing != needed.end())
      conditions.push_back(atom(universe_predicate().name, {Term::variable(*missing)}));
    else if (std::erase_if(conditions, [&](const Formula& f) {
               return !std::ranges::includes(bound, free_variables(f));
             }) == 0)
      return uses_universe;
    derivation.definite = false;
  }
}

bool stands_plainly(Name variable, const Formula& atom) { return is_among(variable, atom.terms); }

bool gives_value(Name variable, const Formula& atom) {
  return std::ranges::any_of(atom.terms, [&](const Term& term) { return determines(term, variable); });
}

Formula domain_of(Name variable, const Formulas& atoms, AuxiliaryPredicates& auxiliaries,
                  std::vector<Derivation>& derivations) {
  Formulas sources{atom(universe_predicate().name, {Term::variable(variable)})};
  for (const Formula& source : atoms) {
    if (!gives_value(variable, source)) continue;
    FreshVariables fresh(Names{variable});
    for (Term& term : sources.emplace_back(source).terms) open_all_but(variable, term, fresh);
  }
  if (sources.size() == 1) return sources[0];
  Formula domain = atom(auxiliaries.next(1), sources[0].terms);
  for (Formula& source : sources) derivations.push_back({domain, {std::move(source)}});
  return domain;
}

bool has_compound_terms(const Formula& f) {
  return any_subformula(f, [](const Formula& g) {
    return g.is(Connective::Aggregate) ||
           std::ranges::any_of(g.terms, [](const Term& term) { return !term.arguments.empty(); });
  });
}

Formula within(const Formula& atom, const std::vector<Range>& ranges, FreshVariables& fresh) {
  Formulas cases;
  for (const Range& range : ranges) {
    Formula rule = normal_form(implication(range.condition, range.pattern));
    rename_bound(rule, fresh);
    Formulas& sides = rule.body().parts;
    cases.push_back(
        exists(rule.variables, conjunction(tuples_equal(atom.terms, sides[1].terms), std::move(sides[0]))));
  }
  return disjunction(std::move(cases));
}

}  // namespace smcirc
