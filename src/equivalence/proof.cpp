// F and G are strongly equivalent exactly when they have the same here-and-there models. Each predicate gets
// two symbols, p for "there" and u for "here", with u ≤ p, and a statement becomes F(p) ∧ F*(u). The sides
// are equivalent if each statement of one follows from all statements of the other.
//
// Three steps change the question, and none can turn a difference into a proof:
// - A premise without a first-order form is left out, which only makes the goal harder to prove. A goal
// without one
//   ends the attempt.
// - A variable is declared an integer only where a condition of its scope is false for any other value.
// - A variable is replaced by its few values only where a condition lists them, and that condition stays.
#include "equivalence/proof.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cassert>
#include <stdexcept>

#include "equivalence/smt_terms.hpp"
#include "logic/normal_form.hpp"
#include "logic/print.hpp"
#include "logic/representation.hpp"
#include "logic/restriction.hpp"
#include "logic/second_order.hpp"
#include "logic/text.hpp"

namespace smcirc {
namespace {

/// Alog's set atom is ¬¬C ∧ ∀x (¬¬condition → condition), read under SM.
Formula with_alog_sets(Formula f) {
  rewrite(f, [](Formula& g) {
    if (!g.is_set_atom()) return;
    Formulas parts{double_negation(g)};
    for (const Formula& set : g.parts)
      for (const Formula& member : set.parts)
        parts.push_back(forall(member.variables, implication(double_negation(member.body()), member.body())));
    g = conjunction(std::move(parts));
  });
  return f;
}

std::vector<const Formula*> scope_conditions(const Formula& scope) {
  const Formula& body = scope.body();
  if (!scope.is(Connective::Forall)) return conjuncts(body);
  return body.is(Connective::Implies) ? conjuncts(body.antecedent()) : std::vector<const Formula*>();
}

/// Whether the term has a value only if the variable is an integer.
bool demands_integer(const Term& term, Name variable, bool in_arithmetic) {
  if (term.is_variable()) return in_arithmetic && term.name == variable;
  const bool arithmetic =
      term.kind == Term::Kind::Interval ||
      (term.kind == Term::Kind::Operation && (term.op != Operator::Negate || in_arithmetic));
  return std::ranges::any_of(
      term.arguments, [&](const Term& argument) { return demands_integer(argument, variable, arithmetic); });
}

bool is_integer_in(const Formula& scope, Name variable) {
  return std::ranges::any_of(scope_conditions(scope), [&](const Formula* f) {
    if (!f->is(Connective::Atom) && !f->is(Connective::Comparison)) return false;
    const bool counted = f->is(Connective::Comparison) && f->left_term() == Term::variable(variable) &&
                         f->right_term().kind == Term::Kind::Interval;
    return counted || std::ranges::any_of(
                          f->terms, [&](const Term& term) { return demands_integer(term, variable, false); });
  });
}

/// The terms that the variable must be one of, where a condition lists few: `X = t`, or `X = 1..5`.
std::optional<Terms> listed_values(const Formula& condition, Name variable) {
  constexpr std::uint64_t longest = 32;
  if (!condition.is_equation()) return std::nullopt;
  const bool left = condition.left_term() == Term::variable(variable);
  const Term& other = left ? condition.right_term() : condition.left_term();
  if ((!left && condition.right_term() != Term::variable(variable)) || variables_of(other).contains(variable))
    return std::nullopt;
  if (other.kind != Term::Kind::Interval) return Terms{other};
  if (!std::ranges::all_of(other.arguments, &Term::is_integer)) return std::nullopt;
  const std::int64_t low = other.arguments[0].symbol.number();
  const std::int64_t high = other.arguments[1].symbol.number();
  if (low <= high && static_cast<std::uint64_t>(high) - static_cast<std::uint64_t>(low) >= longest)
    return std::nullopt;
  Terms values;
  for (std::int64_t i = 0; low <= high && i <= high - low; ++i) values.push_back(Term::integer(low + i));
  return values;
}

/// Z3 does better with fewer quantifiers. The condition stays, so a term without a value still drops the
/// instance.
void substitute_listed(Formula& f, std::size_t& budget) {
  for (const Name variable : f.variables)
    for (const Formula* condition : scope_conditions(f)) {
      const std::optional<Terms> values = listed_values(*condition, variable);
      if (!values || values->size() * expanded_size(f) > budget) continue;
      budget -= values->size() * expanded_size(f);
      Formula rest = f;
      std::erase(rest.variables, variable);
      Formulas instances;
      for (const Term& value : *values)
        substitute_listed(instances.emplace_back(substitute(rest, {{variable, value}})), budget);
      f = f.is(Connective::Forall) ? conjunction(std::move(instances)) : disjunction(std::move(instances));
      return;
    }
  for (Formula& part : f.parts) substitute_listed(part, budget);
}

class TwoWorldEncoding {
 public:
  TwoWorldEncoding(const StrongPair& pair, const Statements& all)
      : pair_(pair), terms_(all), all_integers_(has_arithmetic(all)) {}

  /// That the pair (u, p) satisfies the statement. None when it has no first-order form.
  std::optional<std::string> statement(const Formula& written) {
    constexpr std::size_t largest = 20'000;
    Formula f = normal_form(written);
    std::optional<Formula> plain =
        fol_representation(pair_.semantics == Semantics::Alog ? with_alog_sets(std::move(f)) : f);
    if (!plain || expanded_size(*plain) > largest) return std::nullopt;
    assert(free_variables(*plain).empty() && !has_set_atom(*plain));
    rename_apart(*plain);
    std::size_t budget = largest;
    substitute_listed(*plain, budget);
    return fmt::format("(and {} {})", holds(*plain, World::There),
                       pair_.semantics == Semantics::Flp ? flp_reduct(*plain) : holds(*plain, World::Here));
  }

  std::string declarations() {
    std::string text = "(declare-fun universe (T) Bool)\n";
    for (const auto& [predicate, id] : predicates_) {
      std::string sorts;
      std::string bound;
      std::string arguments;
      for (std::size_t i = 0; i < predicate.arity; ++i) {
        sorts += " T";
        bound += fmt::format("(x{} T)", i);
        arguments += fmt::format(" x{}", i);
      }
      text += fmt::format("(declare-fun p{0} ({1}) Bool)\n(declare-fun u{0} ({1}) Bool)\n", id, sorts);
      text += predicate.arity == 0
                  ? fmt::format("(assert (=> u{0} p{0}))\n", id)
                  : fmt::format("(assert (forall ({1}) (=> (u{0}{2}) (p{0}{2}))))\n", id, bound, arguments);
    }
    return terms_.declarations() + text;
  }

  [[nodiscard]] bool abstracted() const { return terms_.abstracted; }

 private:
  /// `Classical` reads u in place of p, without the star.
  enum class World : std::uint8_t { There, Here, Classical };

  static bool has_arithmetic(const Statements& all) {
    return std::ranges::any_of(all, [](const Statement& statement) {
      return any_subformula(statement.formula, [](const Formula& f) {
        return std::ranges::any_of(f.terms, [](const Term& t) { return computes(t) && !is_ground(t); });
      });
    });
  }

  std::string atom_holds(const Formula& f, World world) {
    std::vector<std::string> parts;
    std::string arguments;
    for (const Term& term : f.terms) arguments += " " + terms_.value(term, parts);
    if (f.predicate() == universe_predicate()) {
      // Where no terms are built, the universe is the whole sort.
      if (terms_.interpreted())
        parts.push_back(all_integers_ ? fmt::format("(or ((_ is int){0}) (universe{0}))", arguments)
                                      : "(universe" + arguments + ")");
      terms_.abstracted = terms_.abstracted || (terms_.interpreted() && !all_integers_);
      return smt_junction("and", parts, "true");
    }
    const bool at_u = world != World::There && pair_.intensional.contains(f.predicate());
    const std::string name = fmt::format(
        "{}{}", at_u ? 'u' : 'p', predicates_.emplace(f.predicate(), predicates_.size()).first->second);
    parts.push_back(arguments.empty() ? name : "(" + name + arguments + ")");
    return smt_junction("and", parts, "true");
  }

  std::string quantified(const Formula& f, FunctionRef<std::string()> body) {
    if (f.variables.empty()) return body();
    const std::string variables = joined(f.variables, " ", [&](Name variable) {
      return terms_.declare(variable, is_integer_in(f, variable));
    });
    return fmt::format("({} ({}) {})", f.is(Connective::Forall) ? "forall" : "exists", variables, body());
  }

  std::string holds(const Formula& f, World world) {
    const auto parts_in = [&](World inner) {
      return joined(f.parts, " ", [&](const Formula& part) { return holds(part, inner); });
    };
    switch (f.kind) {
      case Connective::True: return "true";
      case Connective::False: return "false";
      case Connective::Atom: return atom_holds(f, world);
      case Connective::Comparison: return terms_.comparison(f);
      case Connective::Not: return "(not " + parts_in(world == World::Here ? World::There : world) + ")";
      case Connective::And: return "(and " + parts_in(world) + ")";
      case Connective::Or: return "(or " + parts_in(world) + ")";
      case Connective::Implies:
      case Connective::Iff: {
        const std::string sign = f.is(Connective::Iff) ? "(= " : "(=> ";
        const std::string own = sign + parts_in(world) + ")";
        return world == World::Here ? "(and " + own + " " + sign + parts_in(World::There) + "))" : own;
      }
      case Connective::Forall:
      case Connective::Exists: return quantified(f, [&] { return holds(f.body(), world); });
      case Connective::Choice:
      case Connective::Aggregate:
      case Connective::AggregatePair:
      case Connective::SetRelation:
      case Connective::SetIntroduction:
      case Connective::Set:
      case Connective::Element:
      case Connective::SecondOrder:
      case Connective::Binding: break;
    }
    throw std::logic_error("the formula has no first-order encoding");
  }

  /// Each rule whose body is true there holds classically at u.
  std::string flp_reduct(const Formula& f) {
    if (f.is(Connective::Forall)) return quantified(f, [&] { return flp_reduct(f.body()); });
    if (f.is(Connective::And))
      return "(and " + joined(f.parts, " ", [&](const Formula& part) { return flp_reduct(part); }) + ")";
    if (!f.is(Connective::Implies)) return f.is(Connective::Not) ? "true" : holds(f, World::Classical);
    return fmt::format("(=> (and {} {}) {})", holds(f.antecedent(), World::There),
                       holds(f.antecedent(), World::Classical), flp_reduct(f.consequent()));
  }

  const StrongPair& pair_;
  SmtTerms terms_;
  bool all_integers_;
  std::map<Predicate, std::size_t> predicates_;
};

}  // namespace

FirstOrderAnswer find_first_order_difference(const StrongPair& pair, std::chrono::milliseconds patience,
                                             Run& run) {
  const Run::Activity activity(run, [] { return "looking for a first-order proof"; });
  Statements all = pair.statements[0];
  all.insert(all.end(), pair.statements[1].begin(), pair.statements[1].end());
  if (std::ranges::any_of(all, is_second_order, &Statement::formula)) return {};
  TwoWorldEncoding encoding(pair, all);
  std::array<std::string, 2> premises;
  std::array<std::vector<std::string>, 2> goals;
  bool exact = true;
  for (std::size_t side = 0; side < 2; ++side) {
    std::set<std::string> shared;
    for (const Statement& statement : pair.statements.at(1 - side))
      shared.insert(to_string(statement.formula));
    for (const Statement& statement : pair.statements.at(side)) {
      run.poll();
      // A statement that both sides have needs no proof, and may be left out of the premises.
      const bool is_goal = !shared.contains(to_string(statement.formula));
      const std::optional<std::string> text = encoding.statement(statement.formula);
      if (!text && is_goal) return {};
      exact = exact && text;
      if (text) premises.at(side) += "(assert " + *text + ")\n";
      if (text && is_goal) goals.at(side).push_back(*text);
    }
  }
  const std::string declarations = encoding.declarations();
  const Run::Clock::time_point deadline = Run::Clock::now() + patience;
  constexpr std::size_t most_questions = 20;
  for (std::size_t side = 0; side < 2; ++side) {
    if (goals.at(side).size() > most_questions)
      goals.at(side) = {smt_junction("and", goals.at(side), "true")};
    std::vector<std::string> failures;
    for (const std::string& goal : goals.at(side)) failures.push_back("(not " + goal + ")");
    FirstOrderAnswer answer =
        check_first_order(declarations + premises.at(1 - side), failures, deadline, run);
    if (answer.verdict == Satisfiability::Unsatisfiable) continue;
    if (!exact || encoding.abstracted()) answer.verdict = Satisfiability::Unknown;
    return answer;
  }
  return {Satisfiability::Unsatisfiable, {}};
}

}  // namespace smcirc
