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
#include "ground/mentions.hpp"

#include <algorithm>

#include "logic/restriction.hpp"

namespace smcirc {
namespace {

/// Which value of a subformula makes the instance of the nearest scope trivial.
enum class TrivialIf : std::uint8_t { False, True, Neither };

struct Position {
  TrivialIf trivial_if = TrivialIf::Neither;
  bool positive = true;
  bool negative = false;
  bool strictly_positive = true;
  std::size_t guarded_from = 0;  ///< The surroundings from here on belong to scopes that it can make trivial.
  bool in_set = false;

  [[nodiscard]] Position negated() const {
    const TrivialIf other = trivial_if == TrivialIf::False ? TrivialIf::True : TrivialIf::False;
    return {trivial_if == TrivialIf::Neither ? trivial_if : other,
            negative,
            positive,
            false,
            guarded_from,
            in_set};
  }
  [[nodiscard]] Position undecisive() const {
    return {TrivialIf::Neither, positive, negative, strictly_positive, guarded_from, in_set};
  }
  [[nodiscard]] Position of_both_signs() const {
    return {TrivialIf::Neither, true, true, strictly_positive, guarded_from, in_set};
  }
};

/// An occurrence matters only where `whole` can have that `value`, by its parts other than `without`.
struct Surrounding {
  const Formula* whole = nullptr;
  bool value = true;
  const Formula* without = nullptr;
  bool may_wait = true;  ///< Its pending parts get their atoms whether or not the occurrence does.
};

struct Mention {
  const Formula* atom = nullptr;
  Position position;
  std::vector<Surrounding> surroundings;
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

bool is_second_order_part(const Formula& f) {
  return any_subformula(f,
                        [](const Formula& g) { return g.name.is_bound() || g.is(Connective::SecondOrder); });
}

class Mentions {
 public:
  Mentions(const Formula& statement, const MentionRequest& request, std::vector<Derivation>& out,
           AuxiliaryPredicates& auxiliaries)
      : request_(request), out_(out), auxiliaries_(auxiliaries), fresh_(statement) {
    walk(statement, {});
  }

  void derive(Run& run) {
    for (const Mention& mention : mentions_) {
      run.poll();
      for (const Derivation& derivation : cases_of(*mention.atom, conditions_of(mention)))
        for (const std::vector<Name>& order : binding_orders(derivation)) {
          Derivation bound = with_domains(derivation, order, mention.atom);
          bound.is_guard = mention.position.trivial_if == TrivialIf::False;
          if (!stays_in_universe(bound)) out_.push_back(std::move(bound));
        }
    }
  }

 private:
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
      if (std::exchange(at.trivial_if, own) != own) at.guarded_from = surroundings_.size();
      return walk(f.body(), at);
    }
    at.in_set = at.in_set || f.is(Connective::Set);
    at.strictly_positive = at.strictly_positive && !f.is(Connective::SecondOrder);
    for (const Formula& part : f.parts) walk(part, at.of_both_signs());
  }

  // The other kind of junction distributes over the instance, so each of its parts stands alone.
  void junction(const Formula& f, Position at) {
    const bool conjunctive = f.is(Connective::And);
    const bool decides = at.trivial_if == (conjunctive ? TrivialIf::False : TrivialIf::True);
    for (const Formula& part : f.parts) {
      if (decides || at.trivial_if == TrivialIf::Neither)
        beside({&f, conjunctive, &part, decides}, part, at);
      else
        walk(part, at);
    }
  }

  void implication(const Formula& antecedent, const Formula& consequent, Position at) {
    const bool decides = at.trivial_if == TrivialIf::True;
    if (!decides) at = at.undecisive();
    beside({&consequent, false, nullptr, decides}, antecedent, at.negated());
    beside({&antecedent}, consequent, at);
  }

  void note(const Formula& atom, Position at) {
    if (atom.name.is_bound() || std::ranges::all_of(atom.terms, &Term::is_value)) return;
    if (at.trivial_if == TrivialIf::False && atom.predicate() != universe_predicate())
      guards_.push_back(&atom);
    const bool counts = request_.occurrences == Occurrences::All ||
                        (request_.occurrences == Occurrences::Positive ? at.positive : at.strictly_positive);
    if (counts && request_.targets.contains(atom.predicate()))
      mentions_.push_back({&atom, at, surroundings_});
  }

  /// Something that holds wherever `f` can, once all atoms are there. `waits` says which pending parts stay.
  [[nodiscard]] Formula where_possible(const Formula& f, FunctionRef<bool(const Formula&)> waits) const {
    if (f.is(Connective::Not) && f.operand().is(Connective::Not))
      return where_possible(f.operand().operand(), waits);
    if (f.is(Connective::Exists)) return where_possible(f.body(), waits);
    if (f.is(Connective::And) || f.is(Connective::Or)) {
      Formulas parts;
      for (const Formula& part : f.parts) parts.push_back(where_possible(part, waits));
      return f.is(Connective::And) ? conjunction(std::move(parts)) : disjunction(std::move(parts));
    }
    return !is_second_order_part(f) && (!mentions(f, request_.pending) || waits(f)) ? f : truth(true);
  }

  [[nodiscard]] Formulas conditions_of(const Mention& mention) const {
    const Position& at = mention.position;
    Formulas conditions;
    for (std::size_t i = 0; i < mention.surroundings.size(); ++i) {
      const Surrounding& around = mention.surroundings[i];
      const bool is_guard = at.trivial_if == TrivialIf::False && i >= at.guarded_from;
      const auto waits = [&](const Formula& f) {
        if (f.is(Connective::Aggregate)) return around.may_wait && !at.in_set;
        return around.may_wait && !is_guard && (f.is(Connective::Atom) || f.is(Connective::Not));
      };
      for (const Formula& part :
           around.without == nullptr ? std::span(around.whole, 1) : std::span(around.whole->parts)) {
        if (&part == around.without) continue;
        conditions.push_back(where_possible(around.value ? part : where_false(part), waits));
      }
    }
    return conditions;
  }

  /// The orders in which variables get their domains. In `Y = f(X)` either one may give the other its value.
  static std::vector<std::vector<Name>> binding_orders(const Derivation& derivation) {
    const Names bound = restricted_by(derivation.conditions);
    Names equated;
    for (const Formula& f : derivation.conditions)
      if (f.is_equation() && f.left_term() != f.right_term()) equated.merge(free_variables(f));
    std::erase_if(equated, [&](Name variable) { return bound.contains(variable); });
    std::vector<Name> usual(equated.begin(), equated.end());
    std::ranges::stable_partition(usual, [&](Name variable) {
      return std::ranges::none_of(derivation.conditions, [&](const Formula& f) {
        return f.is_equation() && std::ranges::count(f.terms, Term::variable(variable)) > 0;
      });
    });
    std::ranges::copy(free_variables(derivation.head), std::back_inserter(usual));
    std::vector<std::vector<Name>> orders(std::max<std::size_t>(equated.size(), 1), usual);
    for (std::size_t i = 1; i < orders.size(); ++i) orders[i].insert(orders[i].begin(), usual[i]);
    return orders;
  }

  Term with_others_open(Name variable, const Term& term) {
    if (term.is_value() || term == Term::variable(variable)) return term;
    if (term.kind != Term::Kind::Function) return Term::variable(fresh_.next("_Other"));
    Term open = term;
    for (Term& argument : open.arguments) argument = with_others_open(variable, argument);
    return open;
  }

  /// The universe, and what each guard but that one has in the variable's place.
  Formula domain_of(Name variable, const Formula* mentioned) {
    const Terms value{Term::variable(variable)};
    Formulas sources{atom(universe_predicate().name, value)};
    for (const Formula* guard : guards_) {
      if (guard == mentioned || !stands_plainly(variable, *guard)) continue;
      for (Term& term : sources.emplace_back(*guard).terms) term = with_others_open(variable, term);
    }
    if (sources.size() == 1) return sources[0];
    Formula domain = atom(auxiliaries_.next(), value);
    for (Formula& source : sources) out_.push_back({domain, {std::move(source)}});
    return domain;
  }

  Derivation with_domains(Derivation derivation, const std::vector<Name>& order, const Formula* mentioned) {
    for (const Name variable : order)
      if (!restricted_by(derivation.conditions).contains(variable))
        derivation.conditions.push_back(domain_of(variable, mentioned));
    return derivation;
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
  FreshVariables fresh_;
  std::vector<Surrounding> surroundings_;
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
