// Formulas with set atoms. A rule is the implication from its body to its head.
//
// A term can have no value (1/0) or several (1..3). The nearest enclosing quantifier, set element or
// statement has one instance for each value. On rules this is clingo's reading.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <set>
#include <vector>

#include "language/logic/connective.hpp"
#include "language/logic/function_ref.hpp"
#include "language/logic/term.hpp"

namespace smcirc {

/// How an aggregate was written. The papers' syntactic classes depend on it; the meaning does not.
enum class Notation : std::uint8_t { Clingo, Raspl, Alog };

struct Formula : Tree<Formula, Term> {
  Notation notation = Notation::Clingo;
  Name name;                    ///< Of an atom, or of the predicate of a set introduction or a binding.
  std::vector<Name> variables;  ///< Those that a scope binds.

  [[nodiscard]] Predicate predicate() const { return {name, terms.size()}; }

  friend bool operator==(const Formula&, const Formula&) = default;
};

using Formulas = std::vector<Formula>;
using Predicates = std::set<Predicate>;

Formula truth(bool value);
Formula atom(Name name, Terms arguments);
Formula comparison(Term left, Relation relation, Term right);
Formula compound(Connective kind, Formulas parts);
Formula compound(Connective kind, Formula part);
Formula compound(Connective kind, Formula left, Formula right);
Formula negation(Formula f);
Formula double_negation(Formula f);
/// Flattens nested conjunctions; of one part, that part; of none, true.
Formula conjunction(Formulas parts);
Formula conjunction(Formula left, Formula right);
Formula disjunction(Formulas parts);
Formula implication(Formula antecedent, Formula consequent);
Formula equivalence(Formula left, Formula right);
Formula choice(Formula chosen);
/// `condition -> f`, merged into the antecedent when `f` has one; just `f` when the condition is true.
Formula provided(Formula condition, Formula f);
Formula forall(std::vector<Name> variables, Formula f);
Formula exists(std::vector<Name> variables, Formula f);
Formula element(std::vector<Name> variables, Terms tuple, Formula condition);
Formula set_of(Formulas elements);
/// Without bounds so far.
Formula aggregate(Aggregation function, Notation notation, Formula set);
Formula aggregate(Aggregation function, Notation notation, Formula set, Relation relation, Term bound);
Formula aggregate_pair(Aggregation left_function, Formula left, Relation relation, Aggregation right_function,
                       Formula right);
Formula set_relation(Formula left, Relation relation, Formula right);
Formula set_introduction(Name introduced, Formula relation);
/// `{X1,...,Xn : p(X1,...,Xn)}`
Formula extension_of(Predicate predicate);
/// `p(X1,...,Xn)`
Formula general_atom(Predicate predicate);
/// The atom that is written like the term, if there is one.
std::optional<Formula> as_atom(const Term& term);
Term as_term(const Formula& atom);
/// `t1 = u1 & ... & tn = un`
Formula tuples_equal(const Terms& left, const Terms& right);
/// Restricts a quantifier or element to the instances that meet the condition.
void restrict_scope(Formula& scope, Formula condition);

/// The conjuncts of `f`, through nested conjunctions; none for true.
std::vector<const Formula*> conjuncts(const Formula& f);
std::vector<const Formula*> disjuncts(const Formula& f);
const Formula& without_negations(const Formula& f);
/// The predicate that a set introduction defines.
Predicate introduced_predicate(const Formula& introduction);

/// Visits `f` and all its subformulas, outermost first.
void visit(const Formula& f, FunctionRef<void(const Formula&)> visitor);
/// Visits all subformulas and then `f`, so the visitor may replace what it is given.
void rewrite(Formula& f, FunctionRef<void(Formula&)> visitor);
bool any_subformula(const Formula& f, FunctionRef<bool(const Formula&)> test);
bool has_set_atom(const Formula& f);
bool mentions(const Formula& f, const Predicates& predicates);
/// Without those that a second-order formula binds.
void collect_predicates(const Formula& f, Predicates& predicates);
Predicates predicates_of(const Formula& f);

Names free_variables(const Formula& f);
/// Free and bound alike.
Names all_variables(const Formula& f);
/// The substituted terms must not contain variables that `f` binds.
Formula substitute(const Formula& f, const Substitution& substitution);
Formula universal_closure(Formula f);

/// Hands out variable names that a formula does not use.
class FreshVariables {
 public:
  explicit FreshVariables(Names used = {}) : used_(std::move(used)) {}
  explicit FreshVariables(const Formula& f) : used_(all_variables(f)) {}
  void avoid(const Formula& f) { used_.merge(all_variables(f)); }
  Name next(const std::string& stem);

 private:
  Names used_;
  std::map<std::string, std::size_t> counters_;
};

/// Hands out predicate names that are not in use.
class FreshPredicates {
 public:
  explicit FreshPredicates(const Predicates& used);
  /// The stem itself if it is free, and otherwise the stem with a number.
  Name next(const std::string& stem);

 private:
  Names used_;
  std::map<std::string, std::size_t> counters_;
};

/// Renames bound variables so that each is bound once and none is also free.
void rename_apart(Formula& f);
/// Renames every bound variable.
void rename_bound(Formula& f, FreshVariables& fresh);

}  // namespace smcirc
