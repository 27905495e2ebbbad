// The atoms with built terms that the instances of a statement mention. An atom that needs no rule to be true
// is there for every tuple of the universe, and for these.
//
// An atom without a row is false. That must not decide an instance, or `lit(S) -> lit(next(S))` would make
// lit false of the last term that has a row. So each occurrence gets a derivation, of one of two kinds.
//
// A *guard* is an occurrence whose falsity makes the instance trivial, as are both in `p(X) & p(f(X)) -> q`.
// To leave it out is to leave out that value of X, and nothing else. So it is derived for the members of the
// universe, and for the terms that another guard gives X, without waiting for the other guards, which may be
// waiting for it.
//
// Any other occurrence is derived wherever the guards around it can hold, which are the instances that will
// be made. That may never end, and then a size limit does.
//
// *Tentative* derivations come on top: with the values that other guards compute, as `p(X+1)` and `p(X+Y)` do
// for X, and without the conditions that may rest on the occurrence itself. They only add atoms that need no
// rule, so they lose no instance. Those that lack conditions are used only in a trial; see ground.cpp.
#include "engine/ground/stages.hpp"

#include <algorithm>

#include "language/logic/restriction.hpp"

namespace smcirc {
namespace {

/// Which value of a subformula makes the instance of the nearest scope trivial.
enum class TrivialIf : std::uint8_t { False, True, Neither };

struct Position {
  TrivialIf trivial_if = TrivialIf::Neither;
  bool positive = true;
  bool negative = false;
  bool strictly_positive = true;
  /// The surroundings and the variables from these on belong to scopes that it can make trivial.
  std::size_t guarded_from = 0;
  std::size_t variables_from = 0;
  bool in_set = false;

  [[nodiscard]] Position negated() const {
    Position at = *this;
    if (trivial_if != TrivialIf::Neither)
      at.trivial_if = trivial_if == TrivialIf::False ? TrivialIf::True : TrivialIf::False;
    std::swap(at.positive, at.negative);
    at.strictly_positive = false;
    return at;
  }
};

/// An occurrence matters only where `whole` can have that `value`, by its parts other than `without`.
struct Surrounding {
  const Formula* whole = nullptr;
  bool value = true;
  const Formula* without = nullptr;
  bool may_wait = true;       ///< Its pending parts get their atoms whether or not the occurrence does.
  bool is_concluded = false;  ///< The statement can derive its atoms, so those may be waiting too.
};

struct Mention {
  const Formula* atom = nullptr;
  Position position;
  std::vector<Surrounding> surroundings;
  Names guarded;
};

/// Something that holds wherever `f` is false. The variables of a quantifier become free.
Formula where_false(const Formula& f) {
  if (f.is(Connective::Not)) return f.operand();
  if (f.is(Connective::Comparison)) return negation(f);
  if (f.is(Connective::Forall)) return where_false(f.body());
  if (f.is(Connective::Implies)) return conjunction(f.antecedent(), where_false(f.consequent()));
  if (f.is(Connective::Iff))
    return disjunction(
        {conjunction(f.left(), where_false(f.right())), conjunction(f.right(), where_false(f.left()))});
  if (!f.is(Connective::And) && !f.is(Connective::Or)) return truth(!f.is(Connective::True));
  Formulas parts;
  for (const Formula& part : f.parts) parts.push_back(where_false(part));
  return f.is(Connective::Or) ? conjunction(std::move(parts)) : disjunction(std::move(parts));
}

bool is_assignment(const Formula& aggregate) {
  return aggregate.terms.size() == 1 && aggregate.has_bound(Relation::Equal) &&
         !is_ground(aggregate.terms[0]);
}

bool is_second_order_part(const Formula& f) {
  return any_subformula(f,
                        [](const Formula& g) { return g.name.is_bound() || g.is(Connective::SecondOrder); });
}

/// As `p(X+Y)` does, which gives X a value only together with what gives Y one.
bool combines_variables(const Formula& atom) {
  return std::ranges::any_of(free_variables(atom),
                             [&](Name variable) { return !gives_value(variable, atom); });
}

bool is_within(const Term& part, const Terms& terms) {
  return std::ranges::any_of(
      terms, [&](const Term& term) { return term == part || is_within(part, term.arguments); });
}

/// Whether `f` may have the terms of the atom from that very atom, as `r(X+1)` after `r(X) :- q(X)` from
/// `q(X+1)`.
bool passes_on(const Formula& f, const Formula& atom) {
  return f.is(Connective::Atom) &&
         (std::ranges::all_of(
              atom.terms, [&](const Term& term) { return term.is_value() || is_within(term, f.terms); }) ||
          std::ranges::any_of(f.terms, [&](const Term& term) {
            return !term.arguments.empty() && is_within(term, atom.terms);
          }));
}

class Mentions {
 public:
  Mentions(const Formula& statement, const MentionRequest& request, std::vector<Derivation>& out,
           AuxiliaryPredicates& auxiliaries)
      : request_(request), out_(out), auxiliaries_(auxiliaries) {
    walk(statement, {});
  }

  void derive(Run& run) {
    for (const Mention& mention : mentions_) {
      run.poll();
      for (Derivation& derivation : cases_of(*mention.atom, conditions_of(mention))) {
        derivation.guarded = mention.guarded;
        derivation.other_guards = guards_beside(mention.atom, derivation, stands_plainly);
        add(derivation);
        add_tentative(mention, std::move(derivation));
      }
    }
  }

 private:
  void add(const Derivation& derivation) {
    std::set<Names> tried;
    for (const std::vector<Name>& order : binding_orders(derivation)) {
      const Names ranging = without_values(derivation.conditions, order);
      if (!tried.insert(ranging).second) continue;
      Derivation bound = derivation;
      for (const Name variable : ranging)
        bound.conditions.push_back(domain_of(variable, derivation.other_guards, auxiliaries_, out_));
      if (!stays_in_universe(bound)) out_.push_back(std::move(bound));
    }
  }

  void add_tentative(const Mention& mention, Derivation usual) {
    usual.is_tentative = true;
    const auto add_with = [&](Formulas conditions) {
      Derivation other = usual;
      other.conditions = std::move(conditions);
      std::ranges::copy_if(usual.conditions, std::back_inserter(other.dropped),
                           [&](const Formula& f) { return std::ranges::count(other.conditions, f) == 0; });
      other.other_guards = guards_beside(mention.atom, other, gives_value);
      std::erase_if(other.other_guards,
                    [&](const Formula& guard) { return std::ranges::count(other.dropped, guard) > 0; });
      if (other.conditions != usual.conditions || other.other_guards != usual.other_guards) add(other);
    };
    for (const Formulas& conditions : without_dependents(usual.head, usual.conditions)) {
      add_with(conditions);
      Formulas with_all = conditions;
      for (const Formula* guard : guards_) {
        if (guard == mention.atom || !combines_variables(*guard) ||
            std::ranges::count(usual.conditions, *guard) > 0)
          continue;
        Formulas with_one = conditions;
        with_one.push_back(with_all.emplace_back(*guard));
        add_with(std::move(with_one));
      }
      if (with_all.size() > conditions.size() + 1) add_with(std::move(with_all));
    }
  }

  void beside(Surrounding surrounding, const Formula& f, Position at) {
    surroundings_.push_back(surrounding);
    walk(f, at);
    surroundings_.pop_back();
  }

  void walk(const Formula& f, Position at) {
    if (f.is(Connective::Atom)) return note(f, at);
    if (f.is(Connective::Not)) return walk(f.operand(), at.negated());
    if (f.is(Connective::And) || f.is(Connective::Or)) return junction(f, at);
    if (f.is(Connective::Implies)) return implication(f.antecedent(), f.consequent(), at);
    if (f.is(Connective::Iff) && at.trivial_if == TrivialIf::True) {
      implication(f.left(), f.right(), at);
      return implication(f.right(), f.left(), at);
    }
    if (f.is_scope()) {
      const TrivialIf own = f.is(Connective::Forall) ? TrivialIf::True : TrivialIf::False;
      if (std::exchange(at.trivial_if, own) != own) {
        at.guarded_from = surroundings_.size();
        at.variables_from = variables_.size();
      }
      variables_.insert(variables_.end(), f.variables.begin(), f.variables.end());
      walk(f.body(), at);
      return variables_.resize(variables_.size() - f.variables.size());
    }
    at.in_set = at.in_set || f.is(Connective::Set);
    at.strictly_positive = at.strictly_positive && !f.is(Connective::SecondOrder);
    at.trivial_if = TrivialIf::Neither;
    at.positive = at.negative = true;
    for (const Formula& part : f.parts) walk(part, at);
  }

  // The other kind of junction distributes over the instance, so each of its parts stands alone.
  void junction(const Formula& f, Position at) {
    const bool conjunctive = f.is(Connective::And);
    const bool decides = at.trivial_if == (conjunctive ? TrivialIf::False : TrivialIf::True);
    for (const Formula& part : f.parts) {
      if (decides || at.trivial_if == TrivialIf::Neither)
        beside({&f, conjunctive, &part, decides, conjunctive ? at.positive : at.negative}, part, at);
      else
        walk(part, at);
    }
  }

  void implication(const Formula& antecedent, const Formula& consequent, Position at) {
    const bool decides = at.trivial_if == TrivialIf::True;
    if (!decides) at.trivial_if = TrivialIf::Neither;
    beside({&consequent, false, nullptr, decides, at.negative}, antecedent, at.negated());
    beside({&antecedent, true, nullptr, true, at.negative}, consequent, at);
  }

  void note(const Formula& atom, Position at) {
    if (atom.name.is_bound() || std::ranges::all_of(atom.terms, &Term::is_value)) return;
    if (at.trivial_if == TrivialIf::False && atom.predicate() != universe_predicate())
      guards_.push_back(&atom);
    const bool counts = request_.occurrences == Occurrences::All ||
                        (request_.occurrences == Occurrences::Positive ? at.positive : at.strictly_positive);
    if (!counts || !request_.targets.contains(atom.predicate())) return;
    const auto guarded =
        std::span(variables_)
            .subspan(at.trivial_if == TrivialIf::False ? at.variables_from : variables_.size());
    mentions_.push_back({&atom, at, surroundings_, {guarded.begin(), guarded.end()}});
  }

  /// Something that holds wherever `f` can, once all atoms are there. `stays` says which other parts it
  /// keeps.
  static Formula where_possible(const Formula& f, FunctionRef<bool(const Formula&)> stays) {
    if (f.is(Connective::Not) && f.operand().is(Connective::Not))
      return where_possible(f.operand().operand(), stays);
    if (f.is(Connective::Exists)) return where_possible(f.body(), stays);
    if (!f.is(Connective::And) && !f.is(Connective::Or))
      return !is_second_order_part(f) && stays(f) ? f : truth(true);
    Formulas parts;
    for (const Formula& part : f.parts) parts.push_back(where_possible(part, stays));
    return f.is(Connective::And) ? conjunction(std::move(parts)) : disjunction(std::move(parts));
  }

  /// The conditions, and ways to do without those that may come to hold only by the atom itself. Some of
  /// those may be needed to give its variables their values.
  [[nodiscard]] std::vector<Formulas> without_dependents(const Formula& atom,
                                                         const Formulas& conditions) const {
    Formulas sure;
    Formulas doubtful;
    for (const Formula& f : conditions)
      (request_.open.contains(atom.predicate()) && request_.dependents.may_rest_on(f, atom) ? doubtful : sure)
          .push_back(f);
    const auto unbound = [&](const Formulas& kept) {
      return std::ranges::count_if(free_variables(atom),
                                   [bound = restricted_by(kept)](Name own) { return !bound.contains(own); });
    };
    std::vector<Formulas> ways{conditions};
    const auto offer = [&](const Formulas& kept) {
      if (kept.size() < conditions.size() && std::ranges::count(ways, kept) == 0) ways.push_back(kept);
    };
    offer(sure);
    if (unbound(sure) == 0) return ways;
    Formulas enough = sure;
    for (const Formula& f : doubtful) {
      Formulas with_one = sure;
      with_one.push_back(f);
      if (unbound(with_one) == 0) offer(with_one);
      if (unbound(enough) > 0 && !passes_on(f, atom)) enough.push_back(f);
    }
    offer(enough);
    return ways;
  }

  [[nodiscard]] Formulas conditions_of(const Mention& mention) const {
    const Position& at = mention.position;
    Formulas conditions;
    for (std::size_t i = 0; i < mention.surroundings.size(); ++i) {
      const Surrounding& around = mention.surroundings[i];
      const bool is_guard = at.trivial_if == TrivialIf::False && i >= at.guarded_from;
      // Of what is pending, only what will come without this occurrence may be waited for.
      const auto stays = [&](const Formula& f) {
        if (!mentions(f, request_.open) && !(around.is_concluded && mentions(f, request_.derived)))
          return true;
        if (f.is(Connective::Aggregate))
          return around.may_wait && !at.in_set && (!is_guard || is_assignment(f));
        return around.may_wait && !is_guard && (f.is(Connective::Atom) || f.is(Connective::Not));
      };
      for (const Formula& part :
           around.without == nullptr ? std::span(around.whole, 1) : std::span(around.whole->parts)) {
        if (&part == around.without) continue;
        conditions.push_back(where_possible(around.value ? part : where_false(part), stays));
      }
    }
    return conditions;
  }

  /// The orders in which variables get their domains. In `X+Y = Z` any two may give the third its value.
  static std::vector<std::vector<Name>> binding_orders(const Derivation& derivation) {
    constexpr std::size_t most_permuted = 4;  // Of more, each is first once and last once.
    const Names bound = restricted_by(derivation.conditions);
    Names linked;
    for (const Formula& f : derivation.conditions)
      if (f.is_equation() ? f.left_term() != f.right_term() : f.is(Connective::Atom))
        linked.merge(free_variables(f));
    const Names in_atoms = free_variables(conjunction(conjunction(derivation.other_guards), derivation.head));
    std::erase_if(linked,
                  [&](Name variable) { return bound.contains(variable) || !in_atoms.contains(variable); });
    std::vector<Name> order(linked.begin(), linked.end());
    std::vector<std::vector<Name>> orders;
    if (order.size() <= most_permuted) {
      do orders.push_back(order);
      while (std::next_permutation(order.begin(), order.end()));
    } else {
      for (std::size_t i = 0; i < order.size(); ++i) {
        std::rotate(order.begin(), order.begin() + 1, order.end());
        orders.push_back(order);
      }
    }
    for (std::vector<Name>& one : orders)
      std::ranges::copy(free_variables(derivation.head), std::back_inserter(one));
    return orders;
  }

  /// Those that share a variable with the derivation.
  [[nodiscard]] Formulas guards_beside(const Formula* mentioned, const Derivation& derivation,
                                       bool (*gives)(Name, const Formula&)) const {
    const Names variables = free_variables(conjunction(conjunction(derivation.conditions), derivation.head));
    Formulas others;
    for (const Formula* guard : guards_)
      if (guard != mentioned && std::ranges::any_of(variables, [&](Name own) { return gives(own, *guard); }))
        others.push_back(*guard);
    return others;
  }

  /// The variables that need a domain, as neither the conditions nor those before them give them a value.
  static Names without_values(Formulas conditions, const std::vector<Name>& order) {
    Names ranging;
    for (const Name variable : order)
      if (!restricted_by(conditions).contains(variable)) {
        ranging.insert(variable);
        conditions.push_back(atom({}, {Term::variable(variable)}));
      }
    return ranging;
  }

  [[nodiscard]] bool stays_in_universe(const Derivation& derivation) const {
    return std::ranges::all_of(derivation.head.terms, [&](const Term& term) {
      return term.is_value() || std::ranges::any_of(derivation.conditions, [&](const Formula& f) {
               return f.is(Connective::Atom) && std::ranges::count(f.terms, term) > 0 &&
                      (f.predicate() == universe_predicate() || request_.closed.contains(f.predicate()));
             });
    });
  }

  const MentionRequest& request_;
  std::vector<Derivation>& out_;
  AuxiliaryPredicates& auxiliaries_;
  std::vector<Surrounding> surroundings_;
  std::vector<Name> variables_;
  std::vector<const Formula*> guards_;
  std::vector<Mention> mentions_;
};

}  // namespace

void add_mentions(const Formula& statement, const MentionRequest& request,
                  std::vector<Derivation>& derivations, AuxiliaryPredicates& auxiliaries, Run& run) {
  if (mentions(statement, request.targets))
    Mentions(statement, request, derivations, auxiliaries).derive(run);
}

}  // namespace smcirc
