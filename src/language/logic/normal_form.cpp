#include "language/logic/normal_form.hpp"

#include <algorithm>

#include "language/logic/restriction.hpp"

namespace smcirc {
namespace {

class Normalizer {
 public:
  explicit Normalizer(const Formula& f) : fresh_(f) {}

  void scope(Formula& f) {
    Pending pending;
    for (Term& term : f.terms) name(term, false, pending);
    Formula& body = f.body();
    if (!f.is(Connective::Forall)) {
      walk(body, true, pending);
    } else if (body.is(Connective::Implies)) {
      walk(body.antecedent(), true, pending);
      walk(body.consequent(), false, pending);
    } else {
      walk(body, false, pending);
    }
    f.variables.insert(f.variables.end(), pending.variables.begin(), pending.variables.end());
    if (!pending.conditions.empty()) restrict_scope(f, conjunction(std::move(pending.conditions)));
  }

 private:
  struct Pending {
    std::vector<Name> variables;
    Formulas conditions;
  };

  void name(Term& term, bool checked, Pending& pending) {
    const bool computed = term.kind == Term::Kind::Operation || term.kind == Term::Kind::Interval;
    for (Term& argument : term.arguments) name(argument, checked || computed, pending);
    if (term.kind == Term::Kind::Interval) {
      const Term variable = Term::variable(pending.variables.emplace_back(fresh_.next("I")));
      pending.conditions.push_back(comparison(variable, Relation::Equal, std::exchange(term, variable)));
    } else if (computed && !checked) {
      pending.conditions.push_back(comparison(term, Relation::Equal, term));
    }
  }

  /// An atom or comparison that is a condition of the scope is false when a term of it is undefined.
  void walk(Formula& f, bool is_condition, Pending& pending) {
    if (f.is_scope()) return scope(f);
    for (Term& term : f.terms) name(term, is_condition && !f.is_set_atom(), pending);
    for (Formula& part : f.parts) walk(part, is_condition && f.is(Connective::And), pending);
  }

  FreshVariables fresh_;
};

}  // namespace

Formula with_single_values(Formula closed) {
  if (any_subformula(closed, [](const Formula& g) { return std::ranges::any_of(g.terms, computes); }))
    Normalizer(closed).scope(closed);
  return closed;
}

Formula normal_form(const Formula& f) { return with_single_values(with_explicit_ranges(f)); }

}  // namespace smcirc
