// What the parsers make: formulas as they were written, with pools, implicit scopes, and readings that depend
// on the rest of the input. `Elaborator` turns a phrase into formulas, and nothing after it sees one.
#pragma once

#include <variant>
#include <vector>

#include "language/logic/box.hpp"
#include "language/logic/formula.hpp"
#include "language/logic/location.hpp"

namespace smcirc {

/// A written term, as its alternatives. There are `others` only where it has a `;`.
struct Pool {
  Term first;
  Terms others;

  [[nodiscard]] Terms all() const;
};

struct Phrase;
using Phrases = std::vector<Phrase>;

namespace phrase {

struct Constant {
  bool value = true;
  Name word;             ///< Set for `true` and `false` without `#`, which the input may use as atoms.
  bool in_list = false;  ///< It is a literal in the condition of a set name.
};

struct Atom {
  Name name;
  Pool arguments;  ///< Each alternative is a function without a name, over a whole argument list.
};

struct Comparison {
  Pool left;
  Relation relation = Relation::Equal;
  Pool right;
};

struct Negation {
  Box<Phrase> operand;
};

/// `-F` in a formula.
struct Minus {
  Box<Phrase> as_default;
  Box<Phrase> as_strong;
};

struct Junction {
  bool conjunctive = true;
  Phrases operands;
};

struct Implication {
  Box<Phrase> antecedent;
  Box<Phrase> consequent;
};

struct Equivalence {
  Box<Phrase> left;
  Box<Phrase> right;
};

struct Quantification {
  bool universal = true;
  std::vector<Name> variables;
  Box<Phrase> body;
};

/// `literal : condition`
struct Conditional {
  bool in_head = false;
  Box<Phrase> literal;
  Box<Phrase> condition;
};

struct Element {
  enum class Counts : std::uint8_t {
    Listed,     ///< Its tuple, which lists the variables that it binds: a set name.
    Tuple,      ///< Its tuple, over the variables that are local to it.
    Literal,    ///< Its literal.
    Occurrence  ///< Its tuple, once for each instance: a multiset.
  };

  Counts counts = Counts::Tuple;
  std::vector<Pool> tuple;
  Box<Phrase> literal;  ///< What it counts, or in a head chooses; true if there is none.
  Box<Phrase> condition;
};

struct Set {
  Name predicate;  ///< Stands for its extension, in place of elements.
  std::vector<Element> elements;
};

struct Bound {
  Relation relation = Relation::Equal;
  Pool term;
};

struct Aggregate {
  Aggregation function = Aggregation::Count;
  Notation notation = Notation::Clingo;
  Set set;
  std::vector<Bound> bounds;
  bool chooses = false;  ///< It stands in a head.
};

struct AggregatePair {
  Aggregation left_function = Aggregation::Count;
  Set left;
  Relation relation = Relation::Equal;
  Aggregation right_function = Aggregation::Count;
  Set right;
};

struct SetRelation {
  Set left;
  Relation relation = Relation::Equal;
  Set right;
  Name introduced;  ///< The predicate that it defines, where it stands in a head.
};

/// Of a `#define`.
struct Call {
  std::size_t definition = 0;
  std::vector<Pool> terms;  ///< For its variables, in order.
  std::vector<Set> sets;    ///< For its predicate parameters.
  Location where;
  bool chooses = false;  ///< It stands in a head.
};

/// A predicate that a quantifier binds or an operator lists.
struct Listed {
  Name name;
  std::optional<std::size_t> arity;
  std::vector<Name> sorts;
  std::int64_t level = 0;
  Location where;
};

struct SecondOrder {
  Binder binder = Binder::All;
  std::vector<Listed> predicates;
  Box<Phrase> matrix;
};

}  // namespace phrase

struct Phrase {
  std::variant<phrase::Constant, phrase::Atom, phrase::Comparison, phrase::Negation, phrase::Minus,
               phrase::Junction, phrase::Implication, phrase::Equivalence, phrase::Quantification,
               phrase::Conditional, phrase::Aggregate, phrase::AggregatePair, phrase::SetRelation,
               phrase::Call, phrase::SecondOrder>
      node;

  /// Null for another kind.
  template <class Kind>
  Kind* as() {
    return std::get_if<Kind>(&node);
  }
  template <class Kind>
  [[nodiscard]] const Kind* as() const {
    return std::get_if<Kind>(&node);
  }
};

namespace phrase {

Phrase constant(bool value);
Phrase atom(Name name, Terms arguments);
Phrase negation(Phrase operand);
Phrase implication(Phrase antecedent, Phrase consequent);
/// Flattens junctions of the same kind; of one operand, that operand; of none, true or false.
Phrase all_of(Phrases operands);
Phrase any_of(Phrases operands);
/// `{X1,...,Xn : p(X1,...,Xn)}`, with that stem in place of X.
Set extension_of(Predicate predicate, const std::string& stem);

/// For a walk: what to do with each term, phrase and element that stands directly in something.
struct Children {
  FunctionRef<void(Pool&)> term;
  FunctionRef<void(Phrase&)> part;
  FunctionRef<void(Element&)> element;
};
void visit_children(Phrase& whole, const Children& visit);
void visit_children(Element& whole, const Children& visit);
/// The sets that stand directly in it.
void for_each_set(Phrase& whole, FunctionRef<void(Set&)> visit);

/// Visits all terms, and each phrase after its parts, so `on_phrase` may replace what it is given.
void rewrite(Phrase& whole, FunctionRef<void(Pool&)> on_term, FunctionRef<void(Phrase&)> on_phrase);
void rewrite(Element& whole, FunctionRef<void(Pool&)> on_term, FunctionRef<void(Phrase&)> on_phrase);

/// Free and bound alike.
template <class Whole>
Names variables_in(Whole& whole) {
  Names variables;
  const auto add = [&](Pool& pool) {
    collect_variables(pool.first, variables);
    for (const Term& other : pool.others) collect_variables(other, variables);
  };
  rewrite(whole, add, [&](Phrase& part) {
    if (const auto* scope = part.as<Quantification>())
      variables.insert(scope->variables.begin(), scope->variables.end());
  });
  return variables;
}

}  // namespace phrase

/// In a formula, braces in a strictly positive place are a choice, as they are in the head of a rule.
void mark_choices(Phrase& f);

bool is_anonymous(Name variable);

}  // namespace smcirc
