// Terms with variables, and the arithmetic on ground ones.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <stdexcept>
#include <vector>

#include "language/logic/symbol.hpp"

namespace smcirc {

enum class Operator : std::uint8_t {
  Negate,
  Complement,
  Absolute,  // Unary.
  Add,
  Subtract,
  Multiply,
  Divide,
  Modulo,
  Power,
  BitAnd,
  BitOr,
  BitXor
};

enum class Relation : std::uint8_t { Equal, NotEqual, Less, LessEqual, Greater, GreaterEqual };

struct Term {
  enum class Kind : std::uint8_t { Value, Variable, Function, Operation, Interval };

  Kind kind = Kind::Value;
  Operator op = Operator::Negate;
  Symbol symbol;  ///< Of a value.
  Name name;      ///< Of a variable or function.
  std::vector<Term> arguments;

  static Term value(Symbol symbol);
  static Term integer(std::int64_t number) { return value(Symbol::integer(number)); }
  static Term variable(Name name);
  static Term function(Name name, std::vector<Term> arguments);
  static Term unary(Operator op, Term operand);
  static Term binary(Operator op, Term left, Term right);
  static Term interval(Term low, Term high);

  [[nodiscard]] bool is_value() const { return kind == Kind::Value; }
  [[nodiscard]] bool is_integer() const { return is_value() && symbol.is_integer(); }
  [[nodiscard]] bool is_variable() const { return kind == Kind::Variable; }

  friend bool operator==(const Term&, const Term&) = default;
};

using Terms = std::vector<Term>;
using Names = std::set<Name>;
using Substitution = std::map<Name, Term>;

bool contains(const Term& term, Term::Kind kind);
/// Whether the term may have no value, or several.
bool computes(const Term& term);
bool is_ground(const Term& term);
void collect_variables(const Term& term, Names& variables);
Names variables_of(const Term& term);
Term substitute(const Term& term, const Substitution& substitution);
Terms as_terms(const std::vector<Name>& variables);
/// `X1, ..., Xn`.
std::vector<Name> numbered_variables(const std::string& stem, std::size_t count);
/// Replaces ground subterms that have one value by that value.
void fold(Term& term);
/// A constant whose value is left open. It is an operation without a value, so nothing folds it or takes it
/// to differ from another term.
Term placeholder_term(Name name);
std::optional<Name> placeholder_in(const Term& term);
/// With the values in place of those placeholders, folded.
Term with_values(Term term, const std::map<Name, Symbol>& values);

/// Adds the symbol and its subterms.
void collect_subterms(Symbol symbol, std::set<Symbol>& terms);

/// A result does not fit 64 bits. Whoever knows the statement turns this into a located error.
class Overflow : public std::overflow_error {
 public:
  Overflow() : std::overflow_error("integer overflow: the result does not fit in 64 bits") {}
  using std::overflow_error::overflow_error;
};

/// Throws `Overflow` for a term with an integer that clingo would wrap around.
void check_32_bits(Symbol term);
std::int64_t checked_add(std::int64_t a, std::int64_t b);
std::int64_t checked_negate(std::int64_t a);
/// The undefined symbol when there is no result, as for `1/0` or `a+1`. Throws `Overflow`.
Symbol compute(Operator op, Symbol operand);
Symbol compute(Operator op, Symbol left, Symbol right);

bool holds(Symbol left, Relation relation, Symbol right);
/// `>` and `>=`.
inline bool is_lower_limit(Relation r) { return r == Relation::Greater || r == Relation::GreaterEqual; }
/// All but `=` and `!=`.
inline bool is_order(Relation r) { return r != Relation::Equal && r != Relation::NotEqual; }
/// `a R b` exactly when `b converse(R) a`.
Relation converse(Relation relation);
/// `a R b` exactly when not `a opposite(R) b`.
Relation opposite(Relation relation);

}  // namespace smcirc
