// `#function`: a symbol whose values are part of the model. It is replaced by its graph, the predicate that
// holds of its arguments and its value, with the constraint that there is exactly one value.
//
// An atom A(f(t)) becomes ∃V (f(t) = V ∧ A(V)). There is exactly one such V when t is in the sorts of f, and
// the graph is never intensional, so this is right under every semantics. When t is not, the term has no
// value and the nearest scope has no instance, so the sorts of t become conditions of that scope.
//
// A rule, and an atom with arithmetic or an interval, get V as a variable of the scope instead. That keeps
// the one a rule, and leaves the other's terms to the scope that they were in.
#include "language/read/native/elaborate/passes.hpp"

#include <algorithm>

#include "language/logic/rule.hpp"

namespace smcirc {
namespace {

/// A ground term as a function of its arguments, so that those can be replaced.
Term unfolded(const Term& term) {
  const Symbol symbol = term.symbol;
  if (!term.is_value() ||
      (symbol.kind() != Symbol::Kind::Constant && symbol.kind() != Symbol::Kind::Function))
    return term;
  if (symbol.name().is_negative())
    return Term::unary(Operator::Negate, Term::value(compute(Operator::Negate, symbol)));
  Term open{Term::Kind::Function, {}, {}, symbol.name(), {}};
  for (const Symbol argument : symbol.arguments()) open.arguments.push_back(Term::value(argument));
  return open;
}

class Flattener {
 public:
  Flattener(const Formula& statement, const DeclaredFunctions& functions, bool as_rule)
      : functions_(functions), fresh_(statement), as_rule_(as_rule) {}

  /// Values that have been named, and what is known of them.
  struct Values {
    std::vector<Name> variables;
    Formulas conditions;
    Formulas sorts;  ///< That the terms have a value. They mention none of the variables.
  };

  void walk(Formula& f, Values& scope, bool flat) {
    if (f.is_scope()) return enter(f);
    Formula& owner = f.is(Connective::Choice) ? f.operand() : f;
    if (&owner == &f)
      for (Formula& part : f.parts) walk(part, scope, flat);
    if (std::ranges::none_of(owner.terms, [&](const Term& term) { return applies(term); })) return;
    const bool computed =
        std::ranges::any_of(owner.terms, [&](const Term& term) { return computes_on_values(term); });
    Values local;
    Values& values = flat || as_rule_ || computed ? scope : local;
    if (computed || !replace_equation(owner, values))
      for (Term& term : owner.terms) term = named(term, values);
    std::ranges::move(local.sorts, std::back_inserter(scope.sorts));
    if (!local.variables.empty())
      f = exists(local.variables, conjunction(conjunction(local.conditions), std::move(f)));
  }

  static Formula condition_of(Values values) {
    Formulas all = std::move(values.conditions);
    for (Formula& sort : values.sorts)
      if (std::ranges::count(all, sort) == 0) all.push_back(std::move(sort));
    return conjunction(std::move(all));
  }

 private:
  [[nodiscard]] bool applies(const Term& term) const { return applies_function(term, functions_); }

  [[nodiscard]] bool computes_on_values(const Term& term) const {
    const Term open = unfolded(term);
    return applies(term)
               ? computes(open) ||
                     std::ranges::any_of(open.arguments, [&](const Term& t) { return computes_on_values(t); })
               : computes(term);
  }

  [[nodiscard]] const DeclaredFunction* function_at(const Term& open) const {
    const auto found = functions_.find({open.name, open.arguments.size()});
    return open.kind == Term::Kind::Function && found != functions_.end() ? &found->second : nullptr;
  }

  void enter(Formula& f) {
    Values values;
    for (Term& term : f.terms) term = named(term, values);
    walk(f.body(), values, f.is(Connective::Element));
    f.variables.insert(f.variables.end(), values.variables.begin(), values.variables.end());
    if (Formula condition = condition_of(std::move(values)); !condition.is(Connective::True))
      restrict_scope(f, std::move(condition));
  }

  /// The arguments of an application, with their own applications named and their sorts noted.
  Terms arguments_of(const Term& open, const DeclaredFunction& function, Values& values) {
    Terms arguments;
    for (std::size_t i = 0; i < open.arguments.size(); ++i) {
      const Term& written = open.arguments[i];
      arguments.push_back(named(written, values));
      const DeclaredFunction* inner = function_at(unfolded(written));
      if ((inner != nullptr && inner->sorts.back() == function.sorts[i]) || computes_on_values(written))
        continue;
      Formula sort = atom(function.sorts[i], {arguments.back()});
      if (applies(written)) {
        sort = exists(values.variables, conjunction(conjunction(values.conditions), std::move(sort)));
        rename_bound(sort, fresh_);
      }
      values.sorts.push_back(std::move(sort));
    }
    return arguments;
  }

  Term named(const Term& term, Values& values) {
    if (!applies(term)) return term;
    Term open = unfolded(term);
    const DeclaredFunction* function = function_at(open);
    if (function == nullptr) {
      for (Term& argument : open.arguments) argument = named(argument, values);
      return open;
    }
    Formula graph = atom(open.name.graph(), arguments_of(open, *function, values));
    for (const Formula& known : values.conditions)
      if (known.predicate() == Predicate{graph.name, graph.terms.size() + 1} &&
          !contains(open, Term::Kind::Interval) &&
          std::equal(graph.terms.begin(), graph.terms.end(), known.terms.begin()))
        return known.terms.back();
    graph.terms.push_back(Term::variable(values.variables.emplace_back(fresh_.next("_Value"))));
    return values.conditions.emplace_back(std::move(graph)).terms.back();
  }

  /// `f(t) = s` is an atom of the graph as it stands.
  bool replace_equation(Formula& f, Values& values) {
    if (!f.is(Connective::Comparison) || f.compares_by_order()) return false;
    if (function_at(unfolded(f.left_term())) == nullptr) std::swap(f.left_term(), f.right_term());
    const Term open = unfolded(f.left_term());
    const DeclaredFunction* function = function_at(open);
    if (function == nullptr) return false;
    Formula graph = atom(open.name.graph(), arguments_of(open, *function, values));
    graph.terms.push_back(named(f.right_term(), values));
    f = f.is_equation() ? std::move(graph) : negation(std::move(graph));
    return true;
  }

  const DeclaredFunctions& functions_;
  FreshVariables fresh_;
  bool as_rule_;
};

}  // namespace

bool applies_function(const Term& term, const DeclaredFunctions& functions) {
  if (functions.empty()) return false;
  const Term open = term.is_value() ? unfolded(term) : Term();
  const Term& whole = term.is_value() ? open : term;
  return (whole.kind == Term::Kind::Function && functions.contains({whole.name, whole.arguments.size()})) ||
         std::ranges::any_of(whole.arguments,
                             [&](const Term& argument) { return applies_function(argument, functions); });
}

void replace_functions(Formula& statement, const DeclaredFunctions& functions, bool as_rule) {
  if (functions.empty()) return;
  Flattener::Values values;
  Flattener(statement, functions, has_rule_syntax(statement)).walk(statement, values, as_rule);
  statement = provided(Flattener::condition_of(std::move(values)), std::move(statement));
}

Formula one_value(const Predicate& graph, const DeclaredFunctions& functions) {
  const std::vector<Name>& sorts = functions.at({graph.name.function_of_graph(), graph.arity - 1}).sorts;
  const Terms variables = as_terms(numbered_variables("_Value", graph.arity));
  Formulas body;
  for (std::size_t i = 0; i + 1 < graph.arity; ++i) body.push_back(atom(sorts[i], {variables[i]}));
  Formula values =
      set_of({element({variables.back().name}, {variables.back()}, atom(graph.name, variables))});
  body.push_back(negation(
      aggregate(Aggregation::Count, Notation::Clingo, std::move(values), Relation::Equal, Term::integer(1))));
  return universal_closure(implication(conjunction(std::move(body)), truth(false)));
}

}  // namespace smcirc
