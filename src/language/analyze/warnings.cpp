#include "language/analyze/warnings.hpp"

#include <algorithm>

#include "language/logic/dependencies.hpp"
#include "language/logic/print.hpp"
#include "language/logic/restriction.hpp"
#include "language/logic/second_order.hpp"
#include "language/logic/text.hpp"

namespace smcirc {
namespace {

bool is_users(const Statement& statement) {
  return !statement.generated && statement.where.file != nullptr && !statement.where.file->bundled;
}

/// The name as written, without the number that renaming may have added.
Location place_of_variable(const Statement& statement, std::string& name) {
  for (;; name.pop_back()) {
    const Location found = narrowed_to(statement.where, name);
    if (found != statement.where || name.size() == 1 ||
        std::isdigit(static_cast<unsigned char>(name.back())) == 0)
      return found;
  }
}

std::string why_unsafe(const Formula& f, Name variable) {
  bool negated = false;
  bool in_body = false;
  visit_occurrences(f, [&](const Formula& a, const Occurrence& occurrence) {
    if (!free_variables(a).contains(variable) || occurrence.strictly_positive()) return;
    (occurrence.negated ? negated : in_body) = true;
  });
  if (in_body) return "the atoms that mention it do not determine it in every case";
  return negated ? "an atom under 'not' does not restrict it"
                 : "no positive atom of a body or antecedent restricts it";
}

/// `?[X]:p(X)` as a conclusion can derive p of anything, although p(X) guards X.
void add_free_witnesses(const Formula& f, const Theory& theory, std::vector<Name>& unsafe) {
  if (f.is(Connective::Not)) return;
  if (f.is(Connective::Exists)) {
    Formulas tests;
    for (const Formula* part : conjuncts(f.body())) {
      const Predicates used = predicates_of(*part);
      if (std::ranges::includes(theory.closed, used) ||
          std::ranges::all_of(used, [&](const Predicate& p) { return theory.ranges.contains(p); }))
        tests.push_back(*part);
      else if (part->is(Connective::Not) && part->operand().is(Connective::Not))
        tests.push_back(part->operand().operand());
    }
    Names bound = free_variables(f);
    add_restricted(conjunction(std::move(tests)), bound);
    std::ranges::copy_if(f.variables, std::back_inserter(unsafe),
                         [&](Name variable) { return !bound.contains(variable); });
  }
  for (const Formula& part : f.conclusions()) add_free_witnesses(part, theory, unsafe);
}

/// In classical logic and circumscription a variable is meant to range over everything. That surprises only
/// where it is taken for a number.
bool is_used_as_number(const Formula& f, Name variable) {
  return any_subformula(f, [&](const Formula& g) {
    return std::ranges::any_of(g.terms, [&](const Term& t) {
      return (g.compares_by_order() || computes(t)) && variables_of(t).contains(variable);
    });
  });
}

void warn_of_unsafe_variables(const Statement& statement, bool is_axiom, const Theory& theory, Run& run) {
  const Formula& f = statement.formula;
  if (all_variables(f).empty() || is_second_order(f)) return;  // Nobody takes that for a rule.
  std::vector<Name> unsafe;
  with_explicit_ranges(f, &unsafe);
  add_free_witnesses(f, theory, unsafe);
  std::set<std::string> told;
  for (const Name variable : unsafe) {
    const bool sorted = any_subformula(f, [&](const Formula& g) {
      return g.is(Connective::Atom) && theory.ranges.contains(g.predicate()) &&
             std::ranges::count(g.terms, Term::variable(variable)) > 0;
    });
    std::string name = variable.text().starts_with("_Any") ? "_" : variable.text();
    const Location where = place_of_variable(statement, name);
    if (sorted || (is_axiom && !is_used_as_number(f, variable)) || !told.insert(name).second) continue;
    run.warn("unsafe", where,
             "the variable " + name + " is unsafe: " + why_unsafe(f, variable) +
                 ", so it ranges over the whole universe");
  }
}

struct Use {
  Location where;
  bool defined = false;
  bool by_user = false;
  bool only_in_goal = false;
  std::size_t statements = 0;  ///< The written ones that have it, with some counted twice.
  Location latest;
};

using Uses = std::map<Predicate, Use>;

Uses uses_of(const Theory& theory) {
  Uses uses;
  Uses::iterator last = uses.end();
  const auto note = [&](const Formula& a, const Location& where, bool defines, bool by_user) {
    if (last == uses.end() || last->first != a.predicate())
      last = uses.try_emplace(a.predicate(), Use{where}).first;
    Use& use = last->second;
    if (by_user && !std::exchange(use.by_user, true)) use.where = where;
    use.defined = use.defined || defines;
    if (where.file != nullptr && std::exchange(use.latest, where) != where) ++use.statements;
  };
  const auto add = [&](const Statements& statements, bool circumscribed, bool defines_closed) {
    for (const Statement& statement : statements)
      visit_occurrences(statement.formula, [&](const Formula& a, const Occurrence& occurrence) {
        const bool concludes =
            circumscribed ? occurrence.positive() || occurrence.in_set : occurrence.strictly_positive();
        note(a, statement.where, concludes && (defines_closed || !theory.closed.contains(a.predicate())),
             is_users(statement));
      });
  };
  add(theory.definitions, false, true);
  for (const Block& block : theory.blocks) add(block.statements, block.semantics == Semantics::Circ, false);
  for (const auto* outputs : {&theory.costs, &theory.display.terms})
    for (const Output& output : *outputs)
      visit_occurrences(output.condition,
                        [&](const Formula& a, const Occurrence&) { note(a, output.where, false, true); });
  if (theory.goal)
    visit_occurrences(theory.goal->formula, [&](const Formula& a, const Occurrence&) {
      const bool known = uses.contains(a.predicate()) || theory.ranges.contains(a.predicate());
      note(a, theory.goal->where, false, true);
      if (!known) last->second.only_in_goal = true;
    });
  for (const auto& [predicate, ranges] : theory.ranges)
    for (const Range& range : ranges)
      visit_occurrences(range.condition, [&](const Formula& a, const Occurrence&) {
        note(a, range.where, false, !theory.ranges_are_guarded);
      });
  return uses;
}

/// A predicate that nothing minimizes can be any relation, so a slip in its name silently frees what it
/// stands for. Of two names that are spelt alike, the slip is the one that is not declared and has fewer
/// uses.
void warn_of_misspelt(const Uses& uses, const Predicates& free, const Theory& theory, Run& run) {
  const auto is_declared = [&](const Predicate& p) {
    return theory.declared.contains(p) || theory.ranges.contains(p) || theory.closed.contains(p);
  };
  Predicates listed = minimized_predicates(theory);
  for (const Block& block : theory.blocks) listed.insert(block.varied.begin(), block.varied.end());
  const auto standing = [&](const Predicate& p) {
    const auto use = uses.find(p);
    return std::tuple(is_declared(p) || (use != uses.end() && !use->second.by_user), listed.contains(p),
                      use == uses.end() ? 0 : use->second.statements);
  };
  const Predicates all = signature(theory);
  constexpr std::size_t most_uses = 3;
  std::size_t comparisons = 1'000'000;
  for (const auto& [predicate, use] : uses) {
    if (!free.contains(predicate) || !use.by_user || use.only_in_goal || is_declared(predicate) ||
        predicate.name.is_internal() || use.statements > most_uses || comparisons < all.size())
      continue;
    comparisons -= all.size();
    for (const Predicate& other : all) {
      const bool is_later = uses.contains(other) && uses.at(other).where.begin < use.where.begin;
      if (other.arity != predicate.arity || other.name.is_negative() != predicate.name.is_negative() ||
          standing(other) < standing(predicate) ||
          (standing(other) == standing(predicate) && (!is_later || use.statements > 1)) ||
          !are_spelt_alike(predicate.name.text(), other.name.text()))
        continue;
      run.warn("undefined-predicate",
               narrowed_to(use.where, predicate.name.text().substr(predicate.name.is_negative() ? 1 : 0)),
               to_string(predicate) + " is not minimized, so it can be any relation; did you mean " +
                   to_string(other) + "? '#defined " + to_string(predicate) + ".' says that it is meant");
      break;
    }
  }
}

void warn_of_predicates(const Theory& theory, const Predicates& from_context, Run& run) {
  const Uses uses = uses_of(theory);
  Predicates may_be_free = signature(theory);
  for (const Block& block : theory.blocks)
    for (const Predicate& predicate : block.intensional()) may_be_free.erase(predicate);
  if (!theory.ranges_are_guarded) warn_of_misspelt(uses, may_be_free, theory, run);
  Predicates circumscribed;
  for (const Block& block : theory.blocks)
    if (block.semantics == Semantics::Circ) circumscribed.merge(block.intensional());
  std::vector<std::string> defined;
  for (const auto& [predicate, use] : uses)
    if (use.defined) defined.push_back(to_string(predicate));
  const Predicate* previous = nullptr;
  std::size_t told = 0;
  for (const auto& [predicate, use] : uses) {
    if (!use.by_user || predicate.name.is_internal()) continue;
    const std::string name = predicate.name.text().substr(predicate.name.is_negative() ? 1 : 0);
    const bool free = (may_be_free.contains(predicate) && !theory.closed.contains(predicate)) ||
                      from_context.contains(predicate);
    constexpr std::size_t most_told = 50;  // Looking for near spellings is not free.
    if (!use.defined && !free && !theory.declared.contains(predicate) && ++told < most_told) {
      // To minimize a predicate that nothing concludes is ordinary, unless it looks like a slip of the pen.
      const std::string hint = suggestion(to_string(predicate), defined);
      if (!hint.empty() || !circumscribed.contains(predicate))
        run.warn("undefined-predicate", narrowed_to(use.where, name),
                 to_string(predicate) + " is used but never defined, so nothing derives it" + hint);
    }
    if (free && use.only_in_goal && !theory.declared.contains(predicate) && !defined.empty())
      run.warn("undefined-predicate", narrowed_to(use.where, name),
               to_string(predicate) + " occurs only in the goal, so it can be any relation" +
                   suggestion(to_string(predicate), defined));
    if (previous != nullptr && previous->name == predicate.name)
      run.warn("arity", narrowed_to(use.where, name),
               "this is " + to_string(predicate) + ", and " + to_string(*previous) + " at " +
                   to_string(place_of(uses.at(*previous).where)) + " is a different predicate");
    previous = &predicate;
  }
}

/// The universe decides nothing where each variable takes its values from derived atoms.
void warn_of_empty_universe(const Theory& theory, Run& run) {
  if (theory.ranges_are_guarded || !written_terms(theory).empty()) return;
  Predicates settled = theory.closed;
  for (const auto& [predicate, ranges] : theory.ranges) settled.insert(predicate);
  for (const Block& block : theory.blocks)
    if (block.semantics != Semantics::Circ) settled.merge(block.intensional());
  Statements statements = all_statements(theory);
  if (theory.goal) statements.push_back(*theory.goal);
  for (const Statement& statement : statements) {
    if (!is_users(statement) || all_variables(statement.formula).empty()) continue;
    std::vector<Name> unsafe;
    with_explicit_ranges(statement.formula, &unsafe);
    add_free_witnesses(statement.formula, theory, unsafe);
    if (unsafe.empty() && !any_subformula(statement.formula, [&](const Formula& f) {
          return f.is(Connective::Atom) && !f.terms.empty() && !settled.contains(f.predicate());
        }))
      continue;
    return run.warn("empty-universe", statement.where,
                    "the universe is empty, so every universal statement holds and no existential one does; "
                    "name some individuals, as in '#universe a, b.'");
  }
}

void warn_of_term(const Term& term, const std::set<Symbol>& placeholders, const Location& where, Run& run) {
  const bool needs_integers = term.kind == Term::Kind::Interval ||
                              (term.kind == Term::Kind::Operation && term.op != Operator::Negate);
  const bool has_name = std::ranges::any_of(term.arguments, [&](const Term& operand) {
    return operand.kind == Term::Kind::Function ||
           (operand.is_value() && !operand.is_integer() && !placeholders.contains(operand.symbol));
  });
  // Whatever is ground and has a value has been folded into it.
  const bool unfolded =
      term.kind == Term::Kind::Operation && std::ranges::all_of(term.arguments, &Term::is_integer);
  if ((needs_integers && has_name) || unfolded)
    run.warn("undefined-arithmetic", where,
             to_string(term) + " has no value, so the instance with it is left out" +
                 (has_name ? spelled("; --const gives a constant a value") : ""));
  for (const Term& argument : term.arguments) warn_of_term(argument, placeholders, where, run);
}

}  // namespace

void warn_of_terms_without_value(const Theory& theory, const std::set<Symbol>& placeholders, Run& run) {
  for_each_statement(theory, [&](const Statement& statement) {
    visit(statement.formula, [&](const Formula& f) {
      for (const Term& term : f.terms) warn_of_term(term, placeholders, statement.where, run);
    });
  });
}

void warn_of_slips(const Theory& theory, Run& run, const std::optional<Predicates>& from_context) {
  if (!run.wants_warnings()) return;
  const auto check_safety = [&](const Statements& statements, bool are_axioms) {
    for (const Statement& statement : statements) {
      run.poll();
      if (!theory.universe_declared && is_users(statement))
        warn_of_unsafe_variables(statement, are_axioms, theory, run);
    }
  };
  check_safety(theory.definitions, false);
  for (const Block& block : theory.blocks)
    check_safety(block.statements,
                 block.semantics == Semantics::Circ || block.semantics == Semantics::Classical);
  warn_of_predicates(theory, from_context.value_or(Predicates()), run);
  if (!from_context) warn_of_empty_universe(theory, run);
  for (const Block& block : theory.blocks) {
    if (block.semantics != Semantics::Flp) continue;
    for (const Statement& statement : block.statements)
      if (any_subformula(statement.formula, [](const Formula& f) {
            return f.is(Connective::Choice) || f.is(Connective::SetIntroduction);
          }))
        run.warn("flp-choice", statement.where,
                 "under flp a choice rule chooses nothing: {a} :- B is a :- B, not not a");
  }
}

}  // namespace smcirc
