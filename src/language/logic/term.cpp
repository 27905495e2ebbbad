#include "language/logic/term.hpp"

#include <algorithm>
#include <utility>

namespace smcirc {
namespace {

std::int64_t checked_multiply(std::int64_t a, std::int64_t b) {
  std::int64_t result = 0;
  if (__builtin_mul_overflow(a, b, &result)) throw Overflow();
  return result;
}

Symbol power(std::int64_t base, std::int64_t exponent) {
  if (exponent < 0) return base == 0 ? Symbol() : Symbol::integer(0);  // As clingo has it.
  std::int64_t result = 1;
  for (; exponent > 0; exponent /= 2) {
    if (exponent % 2 == 1) result = checked_multiply(result, base);
    if (exponent > 1) base = checked_multiply(base, base);
  }
  return Symbol::integer(result);
}

}  // namespace

Term Term::value(Symbol symbol) { return {Kind::Value, {}, symbol, {}, {}}; }
Term Term::variable(Name name) { return {Kind::Variable, {}, {}, name, {}}; }

Term Term::function(Name name, Terms arguments) {
  if (arguments.empty()) return value(Symbol::constant(name));
  return {Kind::Function, {}, {}, name, std::move(arguments)};
}

Term Term::unary(Operator op, Term operand) {
  Term term{Kind::Operation, op, {}, {}, {}};
  term.arguments.push_back(std::move(operand));
  return term;
}

Term Term::binary(Operator op, Term left, Term right) {
  Term term = unary(op, std::move(left));
  term.arguments.push_back(std::move(right));
  return term;
}

Term Term::interval(Term low, Term high) {
  Term term = binary({}, std::move(low), std::move(high));
  term.kind = Kind::Interval;
  return term;
}

bool contains(const Term& term, Term::Kind kind) {
  return term.kind == kind ||
         std::ranges::any_of(term.arguments, [&](const Term& argument) { return contains(argument, kind); });
}

bool computes(const Term& term) {
  return contains(term, Term::Kind::Operation) || contains(term, Term::Kind::Interval);
}

bool is_ground(const Term& term) { return !contains(term, Term::Kind::Variable); }

void collect_variables(const Term& term, Names& variables) {
  if (term.is_variable()) variables.insert(term.name);
  for (const Term& argument : term.arguments) collect_variables(argument, variables);
}

Names variables_of(const Term& term) {
  Names variables;
  collect_variables(term, variables);
  return variables;
}

Term substitute(const Term& term, const Substitution& substitution) {
  if (term.is_variable()) {
    const auto found = substitution.find(term.name);
    return found == substitution.end() ? term : found->second;
  }
  Term result{term.kind, term.op, term.symbol, term.name, {}};
  for (const Term& argument : term.arguments) result.arguments.push_back(substitute(argument, substitution));
  return result;
}

Terms as_terms(const std::vector<Name>& variables) {
  Terms terms;
  for (const Name variable : variables) terms.push_back(Term::variable(variable));
  return terms;
}

std::vector<Name> numbered_variables(const std::string& stem, std::size_t count) {
  std::vector<Name> variables;
  for (std::size_t i = 1; i <= count; ++i) variables.emplace_back(stem + std::to_string(i));
  return variables;
}

void fold(Term& term) {
  if (term.arguments.empty()) return;
  Symbols values;
  for (Term& argument : term.arguments) {
    fold(argument);
    if (argument.is_value()) values.push_back(argument.symbol);
  }
  if (values.size() != term.arguments.size()) return;
  Symbol result;
  if (term.kind == Term::Kind::Function) result = Symbol::function(term.name, values);
  if (term.kind == Term::Kind::Operation)
    result = values.size() == 1 ? compute(term.op, values[0]) : compute(term.op, values[0], values[1]);
  if (result.is_defined()) term = Term::value(result);
}

Term placeholder_term(Name name) {
  return Term::unary(Operator::Absolute, Term::value(Symbol::constant(Name("$" + name.text()))));
}

std::optional<Name> placeholder_in(const Term& term) {
  if (term.kind != Term::Kind::Operation || term.op != Operator::Absolute || !term.arguments[0].is_value())
    return std::nullopt;
  const Symbol marked = term.arguments[0].symbol;
  if (marked.kind() != Symbol::Kind::Constant || !marked.name().is_internal()) return std::nullopt;
  return Name(marked.name().text().substr(1));
}

Term with_values(Term term, const std::map<Name, Symbol>& values) {
  if (const std::optional<Name> name = placeholder_in(term); name && values.contains(*name))
    return Term::value(values.at(*name));
  for (Term& argument : term.arguments) argument = with_values(std::move(argument), values);
  fold(term);
  return term;
}

void collect_subterms(Symbol symbol, std::set<Symbol>& terms) {
  if (!terms.insert(symbol).second) return;
  for (const Symbol argument : symbol.arguments()) collect_subterms(argument, terms);
}

void check_32_bits(Symbol term) {
  if (term.is_integer() && (term.number() < INT32_MIN || term.number() > INT32_MAX))
    throw Overflow("integer overflow: " + to_string(term) + " does not fit in clingo's 32 bits");
  for (const Symbol argument : term.arguments()) check_32_bits(argument);
}

std::int64_t checked_add(std::int64_t a, std::int64_t b) {
  std::int64_t result = 0;
  if (__builtin_add_overflow(a, b, &result)) throw Overflow();
  return result;
}

std::int64_t checked_negate(std::int64_t a) { return checked_multiply(a, -1); }

Symbol compute(Operator op, Symbol operand) {
  const Symbol::Kind kind = operand.kind();
  if (op == Operator::Negate && (kind == Symbol::Kind::Constant || kind == Symbol::Kind::Function))
    return Symbol::function(operand.name().complement(), operand.arguments());
  if (kind != Symbol::Kind::Integer) return {};
  const std::int64_t n = operand.number();
  if (op == Operator::Complement) return Symbol::integer(~n);
  return op == Operator::Absolute && n >= 0 ? operand : Symbol::integer(checked_negate(n));
}

Symbol compute(Operator op, Symbol left, Symbol right) {
  if (!left.is_integer() || !right.is_integer()) return {};
  const std::int64_t a = left.number();
  const std::int64_t b = right.number();
  switch (op) {
    case Operator::Add: return Symbol::integer(checked_add(a, b));
    case Operator::Subtract: {
      std::int64_t result = 0;
      if (__builtin_sub_overflow(a, b, &result)) throw Overflow();
      return Symbol::integer(result);
    }
    case Operator::Multiply: return Symbol::integer(checked_multiply(a, b));
    case Operator::Divide: return b == 0 ? Symbol() : Symbol::integer(b == -1 ? checked_negate(a) : a / b);
    case Operator::Modulo: return b == 0 ? Symbol() : Symbol::integer(b == -1 ? 0 : a % b);
    case Operator::Power: return power(a, b);
    case Operator::BitAnd: return Symbol::integer(a & b);
    case Operator::BitOr: return Symbol::integer(a | b);
    case Operator::BitXor: return Symbol::integer(a ^ b);
    case Operator::Negate:
    case Operator::Complement:
    case Operator::Absolute: break;
  }
  return {};
}

bool holds(Symbol left, Relation relation, Symbol right) {
  switch (relation) {
    case Relation::Equal: return left == right;
    case Relation::NotEqual: return left != right;
    case Relation::Less: return left < right;
    case Relation::LessEqual: return left <= right;
    case Relation::Greater: return left > right;
    case Relation::GreaterEqual: break;
  }
  return left >= right;
}

Relation converse(Relation relation) {
  switch (relation) {
    case Relation::Less: return Relation::Greater;
    case Relation::LessEqual: return Relation::GreaterEqual;
    case Relation::Greater: return Relation::Less;
    case Relation::GreaterEqual: return Relation::LessEqual;
    case Relation::Equal:
    case Relation::NotEqual: break;
  }
  return relation;
}

Relation opposite(Relation relation) {
  switch (relation) {
    case Relation::Equal: return Relation::NotEqual;
    case Relation::NotEqual: return Relation::Equal;
    case Relation::Less: return Relation::GreaterEqual;
    case Relation::LessEqual: return Relation::Greater;
    case Relation::Greater: return Relation::LessEqual;
    case Relation::GreaterEqual: break;
  }
  return Relation::Less;
}

}  // namespace smcirc
