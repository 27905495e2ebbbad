#include "engine/ground/pattern.hpp"

#include <algorithm>

#include "language/logic/print.hpp"

namespace smcirc {

void collect_slots(const Pattern& pattern, Slots& slots) {
  if (pattern.kind == Term::Kind::Variable) slots.push_back(pattern.slot);
  for (const Pattern& argument : pattern.arguments) collect_slots(argument, slots);
}

bool Binding::evaluate(const Patterns& patterns, Symbols& values) {
  values.resize(patterns.size());
  for (std::size_t i = 0; i < patterns.size(); ++i) {
    values[i] = evaluate(patterns[i]);
    if (!values[i].is_defined()) return false;
  }
  return true;
}

Symbol Binding::evaluate_operation(const Pattern& pattern) {
  const bool unary = pattern.arguments.size() == 1;
  const Symbol left = evaluate(pattern.arguments[0]);
  const Symbol right = unary ? left : evaluate(pattern.arguments[1]);
  if (!left.is_defined() || !right.is_defined()) return {};
  Symbol result;
  try {
    result = unary ? compute(pattern.op, left) : compute(pattern.op, left, right);
  } catch (const Overflow&) {
    if (workspace_.arithmetic != Arithmetic::Tentative) throw;
    return {};
  }
  if (workspace_.arithmetic == Arithmetic::Clingo && result.is_defined()) check_32_bits(result);
  if (!result.is_defined() &&
      std::exchange(workspace_.warned_of_arithmetic, workspace_.where) != workspace_.where) {
    const Term shown = unary ? Term::unary(pattern.op, Term::value(left))
                             : Term::binary(pattern.op, Term::value(left), Term::value(right));
    workspace_.run.warn("undefined-arithmetic", workspace_.where,
                        to_string(shown) + " has no value, so the instance with it is left out");
  }
  return result;
}

Symbol Binding::evaluate_compound(const Pattern& pattern) {
  if (pattern.kind == Term::Kind::Operation) return evaluate_operation(pattern);
  const std::size_t mark = stack_.size();
  for (const Pattern& argument : pattern.arguments) {
    const Symbol value = evaluate(argument);
    stack_.push_back(value);
  }
  const std::span arguments = std::span(stack_).subspan(mark);
  const Symbol result = std::ranges::all_of(arguments, &Symbol::is_defined)
                            ? Symbol::function(pattern.name, arguments)
                            : Symbol();
  stack_.resize(mark);
  const Limits& limits = workspace_.run.limits();
  if (result.is_defined() && result.depth() > limits.term_depth)
    fail_limit(workspace_.where,
               "this statement builds ever deeper terms, so the universe may not be finite" +
                   std::string(advice_on_sorts),
               limits.term_depth, "--max-term-depth");
  if (result.is_defined() && result.size() > limits.ground_size)
    fail_limit(workspace_.where,
               "this statement builds ever larger terms, so the universe may not be finite" +
                   std::string(advice_on_sorts),
               limits.ground_size, "--max-ground-size");
  return result;
}

bool Binding::is_bound(const Pattern& pattern) const {
  if (pattern.kind == Term::Kind::Variable) return values_[pattern.slot].is_defined();
  return std::ranges::all_of(pattern.arguments, [&](const Pattern& argument) { return is_bound(argument); });
}

bool Binding::match_compound(const Pattern& pattern, Symbol value) {
  const Patterns& parts = pattern.arguments;
  if (pattern.kind == Term::Kind::Function) {
    const std::span<const Symbol> arguments = value.arguments();
    if (arguments.size() != parts.size() || value.name() != pattern.name) return false;
    for (std::size_t i = 0; i < parts.size(); ++i)
      if (!match(parts[i], arguments[i])) return false;
    return true;
  }
  if (is_bound(pattern)) return evaluate(pattern) == value;
  if (pattern.op == Operator::Negate) {
    const Symbol negated = compute(Operator::Negate, value);
    return negated.is_defined() && match(parts[0], negated);
  }
  const bool left_known = is_bound(parts[0]);
  const Symbol known = evaluate(parts[left_known ? 0 : 1]);
  if (!known.is_defined()) return false;
  Symbol solution;
  if (pattern.op == Operator::Add)
    solution = compute(Operator::Subtract, value, known);
  else if (pattern.op == Operator::Subtract)
    solution = left_known ? compute(Operator::Subtract, known, value) : compute(Operator::Add, value, known);
  else if (compute(Operator::Modulo, value, known) == Symbol::integer(0))
    solution = compute(Operator::Divide, value, known);
  return solution.is_defined() && match(parts[left_known ? 1 : 0], solution);
}

}  // namespace smcirc
