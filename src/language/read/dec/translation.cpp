#include "language/read/dec/translation.hpp"

#include <algorithm>
#include <cctype>

#include "language/logic/text.hpp"

namespace smcirc::dec {
namespace {

using Kind = Expression::Kind;

Formula all_of(Formulas parts) {
  return std::ranges::count(parts, truth(false)) > 0 ? truth(false) : conjunction(std::move(parts));
}

Formula any_of(Formulas parts) {
  return std::ranges::count(parts, truth(true)) > 0 ? truth(true) : disjunction(std::move(parts));
}

std::string sort_of_variable(const std::string& name) {
  return name.substr(0, name.find_last_not_of("0123456789") + 1);
}

Name variable_name(std::string name) {
  name[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(name[0])));
  return Name(name);
}

std::optional<Relation> relation_named(const std::string& sign) {
  static const std::map<std::string, Relation> relations{
      {"=", Relation::Equal},      {"!=", Relation::NotEqual}, {"<", Relation::Less},
      {"<=", Relation::LessEqual}, {">", Relation::Greater},   {">=", Relation::GreaterEqual}};
  return relations.contains(sign) ? std::optional(relations.at(sign)) : std::nullopt;
}

Term folded(Term term, const Location& where) {
  try {
    fold(term);
  } catch (const Overflow& overflow) {
    fail(where, overflow.what());
  }
  return term;
}

}  // namespace

const Constructor* Translation::constructor_of(const Expression& e) const {
  const auto found = description_.constructors.find(e.text);
  if (found == description_.constructors.end()) {
    if (description_.constants.contains(e.text)) {
      if (!e.operands.empty()) fail(e.where, e.text + " is a constant and takes no arguments");
      return nullptr;
    }
    std::vector<std::string> known;
    for (const auto& [name, constructor] : description_.constructors) known.push_back(name);
    for (const auto& [name, sorts] : description_.constants) known.push_back(name);
    fail(e.where, e.text + " is not declared" + suggestion(e.text, known));
  }
  const std::vector<std::string>& sorts = found->second.arguments;
  if (sorts.size() != e.operands.size())
    fail(e.where, "wrong number of arguments; the declaration is " + e.text + "(" + joined(sorts, ",") + ")");
  return &found->second;
}

std::vector<std::string> Translation::sorts_of(const Expression& e) const {
  if (e.kind == Kind::Variable) return {sort_of_variable(e.text)};
  if (e.kind != Kind::Symbol) return {"integer"};
  const Constructor* constructor = constructor_of(e);
  if (constructor == nullptr) return description_.constants.at(e.text);
  return {constructor->sort == "function" ? constructor->result : constructor->sort};
}

Symbol Translation::evaluated(Term term, const Substitution& values, const Location& where) const {
  term = folded(substitute(term, values), where);
  return term.is_value() ? term.symbol : Symbol();
}

/// Goes through all values of the variables in the arguments; a missing entry is an error in the original
/// too.
void Translation::check_entries(const Expression& e, const Terms& arguments, Substitution& values,
                                std::size_t depth) {
  run_.poll();
  if (depth > run_.limits().nesting)
    fail_limit(e.where, "this term has too many variables", run_.limits().nesting, "--max-nesting");
  const auto entry_for = [&](const std::string& function, const Terms& terms) {
    Symbols tuple;
    for (const Term& term : terms) tuple.push_back(evaluated(term, values, e.where));
    if (std::ranges::count(tuple, Symbol()) > 0) return Symbol();
    const Symbol value = sorts_.entry(function, tuple);
    if (!value.is_defined()) fail(e.where, "no formula gives a value to " + to_string(Name(function), tuple));
    return value;
  };
  const auto unset = [&](const Terms& terms) -> std::optional<Name> {
    for (const Term& term : terms)
      for (const Name variable : variables_of(term))
        if (!values.contains(variable)) return variable;
    return std::nullopt;
  };
  std::optional<Name> next = unset(arguments);
  if (!next) {
    entry_for(e.text, arguments);
    return;
  }
  while (function_values_.contains(*next) && unset(function_values_.at(*next).second))
    next = unset(function_values_.at(*next).second);
  const auto inner = function_values_.find(*next);
  const Symbols options = inner == function_values_.end()
                              ? sorts_.domain(variable_sorts_.at(*next), e.where)
                              : Symbols{entry_for(inner->second.first, inner->second.second)};
  for (const Symbol value : options) {
    if (!value.is_defined()) continue;
    values[*next] = Term::value(value);
    check_entries(e, arguments, values, depth + 1);
  }
  values.erase(*next);
}

Term Translation::function_value(const Expression& e, Terms arguments) {
  Substitution values;
  check_entries(e, arguments, values, 0);
  if (std::ranges::all_of(arguments, is_ground)) {
    Symbols tuple;
    for (const Term& argument : arguments) tuple.push_back(evaluated(argument, {}, e.where));
    if (std::ranges::count(tuple, Symbol()) > 0) fail(e.where, "an argument of this function has no value");
    return Term::value(sorts_.entry(e.text, tuple));
  }
  const Name value("_Value" + std::to_string(function_values_.size() + 1));
  function_values_[value] = {e.text, arguments};
  scopes_.back().variables.push_back(value);
  scopes_.back().guards.push_back(Sorts::table_atom(e.text, std::move(arguments), Term::variable(value)));
  return Term::variable(value);
}

Term Translation::application(const Expression& e, const Constructor& constructor, Formulas& present) {
  Terms arguments;
  Formulas unchecked;
  const bool function = constructor.sort == "function";
  for (std::size_t i = 0; i < e.operands.size(); ++i)
    arguments.push_back(argument(e.operands[i], constructor.arguments[i], function ? unchecked : present));
  return function ? function_value(e, std::move(arguments))
                  : folded(Term::function(Name(e.text), std::move(arguments)), e.where);
}

Term Translation::term(const Expression& e) {
  static const std::map<std::string, Operator> operators{{"+", Operator::Add},
                                                         {"-", Operator::Subtract},
                                                         {"*", Operator::Multiply},
                                                         {"/", Operator::Divide},
                                                         {"%", Operator::Modulo}};
  if (e.kind == Kind::Number) return Term::integer(e.number);
  if (e.kind == Kind::Variable) {
    if (!variable_sorts_.contains(variable_name(e.text)))
      fail(e.where, "the variable " + e.text + " is not bound by [..] or {..}");
    return Term::variable(variable_name(e.text));
  }
  if (e.kind == Kind::Symbol) {
    const Constructor* constructor = constructor_of(e);
    if (constructor == nullptr) return Term::function(Name(e.text), {});
    if (constructor->sort == "function") {
      Formulas unchecked;
      return application(e, *constructor, unchecked);
    }
    Terms arguments;  // A comparison looks at no sorts.
    for (const Expression& operand : e.operands) arguments.push_back(term(operand));
    return folded(Term::function(Name(e.text), std::move(arguments)), e.where);
  }
  if (!operators.contains(e.text))
    fail(e.where, e.text == "!" ? "'!' binds tighter than a comparison; write !(x = y)"
                                : "expected a term, found a formula");
  for (const Expression& operand : e.operands)
    if (std::ranges::none_of(sorts_of(operand),
                             [&](const std::string& sort) { return sorts_.overlap(sort, "integer"); }) &&
        (operand.kind != Kind::Variable || variable_sorts_.contains(variable_name(operand.text))))
      fail(operand.where, "sort error: arithmetic needs integers, and " + operand.text + " has the sort " +
                              sorts_of(operand)[0]);
  Term first = term(e.operands[0]);
  if (e.operands.size() == 1)
    return e.text == "+" ? first : folded(Term::unary(Operator::Negate, std::move(first)), e.where);
  return folded(Term::binary(operators.at(e.text), std::move(first), term(e.operands[1])), e.where);
}

Term Translation::moved_literal(const Expression& e, bool has_successor) {
  const std::int64_t end = description_.sorts.at(moved_->sort).range->second;
  if (e.number == moved_->declared_end) return Term::integer(end);
  exceeds_horizon = exceeds_horizon || e.number > end || (has_successor && e.number == end);
  return Term::integer(e.number);
}

Term Translation::argument(const Expression& e, const std::string& sort, Formulas& present) {
  const Constructor* constructor = e.kind == Kind::Symbol ? constructor_of(e) : nullptr;
  const bool compound_term = constructor != nullptr && constructor->sort != "function";
  Term result = compound_term ? application(e, *constructor, present) : term(e);
  if (moved_ && sort == moved_->sort && e.kind == Kind::Number) result = moved_literal(e, false);
  const std::vector<std::string> own = sorts_of(e);
  if (std::ranges::none_of(own, [&](const std::string& s) { return sorts_.overlap(s, sort); }) &&
      !(result.is_value() && sorts_.has(sort, result.symbol))) {
    const std::string mismatch = "expected the sort " + sort + ", but " +
                                 (e.kind == Kind::Operation ? "this" : e.text) + " has the sort " + own[0];
    if (scopes_.empty()) fail(e.where, "sort error: " + mismatch);
    run_.warn("sort", e.where, mismatch + "; the atom is void, so the instances with it are left out");
  }
  if (compound_term)
    present.push_back(truth(description_.is_subsort(own[0], sort)));
  else if (result.is_value())
    present.push_back(truth(sorts_.has(sort, result.symbol)));
  else if (e.kind != Kind::Variable || !description_.is_subsort(own[0], sort))
    present.push_back(sorts_.member(sort, result, e.where));
  return result;
}

Formula Translation::before_last(const Term& time) const {
  const auto& range = description_.sorts.at("time").range;
  if (!range) return truth(true);
  if (time.is_integer()) return truth(time.symbol.number() < range->second);
  return comparison(time, Relation::Less, Term::integer(range->second));
}

Translation::Reading Translation::atomic(const Expression& e) {
  const Constructor* predicate = e.kind == Kind::Symbol ? constructor_of(e) : nullptr;
  if (predicate == nullptr || predicate->sort != "predicate") {
    const bool fluent = predicate != nullptr && predicate->sort == "fluent";
    fail(e.where,
         "expected a formula, found a term" + std::string(fluent ? "; a fluent stands inside HoldsAt" : ""));
  }
  Formulas present;
  Terms arguments;
  for (std::size_t i = 0; i < e.operands.size(); ++i)
    arguments.push_back(argument(e.operands[i], predicate->arguments[i], present));
  if (e.text == "Happens" && arguments.size() == 2 && description_.sorts.contains("time")) {
    if (moved_ && moved_->sort == "time" && e.operands[1].kind == Kind::Number)
      moved_literal(e.operands[1], true);
    present.push_back(before_last(arguments[1]));
  }
  Reading reading{atom(Name(e.text), std::move(arguments)), all_of(std::move(present))};
  if (scopes_.empty() && !reading.present.is(Connective::True)) {
    if (!std::ranges::all_of(reading.formula.terms, &Term::is_value))
      fail(e.where, "an argument of this atom has no value");
    unrelated.push_back(reading.formula);
    if (!moved_)
      run_.warn("ignored", e.where,
                "this atom lies outside its sorts or after the last step, so no axiom speaks of it");
  }
  return reading;
}

Translation::Reading Translation::junction(const Expression& e) {
  const bool is_and = e.text == "&";
  Formulas formulas;
  Formulas present;
  Formulas decided_true;
  Formulas decided_false;
  for (const Expression& operand : e.operands) {
    Reading part = formula(operand);
    formulas.push_back(std::move(part.formula));
    present.push_back(std::move(part.present));
    decided_true.push_back(std::move(part.decided_true));
    decided_false.push_back(std::move(part.decided_false));
  }
  Reading reading{(is_and ? all_of : any_of)(std::move(formulas)), all_of(std::move(present)),
                  (is_and ? all_of : any_of)(std::move(decided_true)),
                  (is_and ? any_of : all_of)(std::move(decided_false))};
  if (!reading.present.is(Connective::True))
    reading.present = any_of({reading.present, is_and ? reading.decided_false : reading.decided_true});
  return reading;
}

Translation::Reading Translation::quantified(const Expression& e) {
  scopes_.emplace_back();
  const std::span variables(e.operands.data(), e.operands.size() - 1);
  for (const Expression& variable : variables) {
    const std::string sort = sort_of_variable(variable.text);
    const Name name = variable_name(variable.text);
    if (!description_.sorts.contains(sort))
      fail(variable.where, "a variable is named after its sort, and the sort " + sort + " is not declared");
    if (!variable_sorts_.emplace(name, sort).second)
      fail(variable.where, "the variable " + variable.text + " is already bound");
    scopes_.back().variables.push_back(name);
    scopes_.back().guards.push_back(sorts_.member(sort, Term::variable(name), variable.where));
  }
  Reading body = formula(e.operands.back());
  Scope scope = std::move(scopes_.back());
  scopes_.pop_back();
  for (const Expression& variable : variables) variable_sorts_.erase(variable_name(variable.text));
  scope.guards.push_back(std::move(body.present));
  const Formula guard = conjunction(std::move(scope.guards));
  std::size_t size = 0;
  visit(guard, [&](const Formula&) { ++size; });
  if (size > run_.limits().ground_size / 100)
    fail_limit(e.where, "the conditions under which this formula is void are too large",
               run_.limits().ground_size, "--max-ground-size");
  const auto every = [&](Formula f) { return forall(scope.variables, provided(guard, std::move(f))); };
  const auto some = [&](Formula f) {
    return f.is(Connective::False) ? f : exists(scope.variables, conjunction(guard, std::move(f)));
  };
  if (e.kind == Kind::Forall)
    return {every(std::move(body.formula)), truth(true), every(std::move(body.decided_true)),
            some(std::move(body.decided_false))};
  return {some(std::move(body.formula)), truth(true), some(std::move(body.decided_true)),
          every(std::move(body.decided_false))};
}

Translation::Reading Translation::formula(const Expression& e) {
  run_.poll();
  if (e.kind == Kind::Forall || e.kind == Kind::Exists) return quantified(e);
  if (e.kind != Kind::Operation) return atomic(e);
  if (e.text == "&" || e.text == "|") return junction(e);
  if (const std::optional<Relation> relation = relation_named(e.text)) {
    const Term left = term(e.operands[0]);
    const Term right = term(e.operands[1]);
    const Formula test = comparison(left, *relation, right);
    return {test, truth(true), test, comparison(left, opposite(*relation), right)};
  }
  if (e.text != "!" && e.text != "->" && e.text != "<->") return atomic(e);
  Reading left = formula(e.operands[0]);
  if (e.text == "!") return {negation(std::move(left.formula)), std::move(left.present)};
  Reading right = formula(e.operands[1]);
  return {compound(e.text == "->" ? Connective::Implies : Connective::Iff, std::move(left.formula),
                   std::move(right.formula)),
          all_of({std::move(left.present), std::move(right.present)})};
}

Formula Translation::sentence(const Expression& e) {
  scopes_.clear();
  variable_sorts_.clear();
  Formula f = formula(e).formula;
  if (!f.is(Connective::Forall)) return f;
  return std::move(f.body());
}

Range Translation::range_of(const std::string& predicate) {
  const Constructor& declaration = description_.constructors.at(predicate);
  Formula pattern = general_atom({Name(predicate), declaration.arguments.size()});
  Formulas conditions;
  for (std::size_t i = 0; i < pattern.terms.size(); ++i)
    conditions.push_back(sorts_.member(declaration.arguments[i], pattern.terms[i], declaration.where));
  if (predicate == "Happens" && pattern.terms.size() == 2 && description_.sorts.contains("time"))
    conditions.push_back(before_last(pattern.terms.back()));
  return {std::move(pattern), conjunction(std::move(conditions)), declaration.where};
}

}  // namespace smcirc::dec
