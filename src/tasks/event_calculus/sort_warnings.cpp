// Warnings of atoms that lie outside the sorts of the native calculus, and so are false or idle. The reader
// of DEC files has its own.
//
// Each suspect argument becomes a question to the closed predicates: for which values is it outside its sort?
#include "tasks/event_calculus/event_calculus.hpp"

#include <algorithm>
#include <atomic>

#include "engine/ground/ground.hpp"
#include "language/logic/dependencies.hpp"
#include "language/logic/print.hpp"
#include "language/logic/restriction.hpp"
#include "language/logic/rule.hpp"
#include "language/logic/text.hpp"
#include "tasks/event_calculus/timepoints.hpp"
#include "tasks/event_calculus/vocabulary.hpp"

namespace smcirc {

namespace {

bool may_be_instance(const Term& term, const Term& pattern) {
  const auto is_rigid = [](const Term& t) { return t.is_value() || t.kind == Term::Kind::Function; };
  if (!is_rigid(term) || !is_rigid(pattern)) return true;
  if (term.is_value() && pattern.is_value()) return term == pattern;
  const std::optional<Formula> left = as_atom(term);
  const std::optional<Formula> right = as_atom(pattern);
  if (!left || !right) return !left && !right;
  return left->name == right->name && std::ranges::equal(left->terms, right->terms, may_be_instance);
}

Formula is_member(const Term& term, CalculusSort sort) {
  switch (sort) {
    case CalculusSort::Fluent: return atom(Name("fluent"), {term});
    case CalculusSort::Event: return atom(Name("event"), {term});
    case CalculusSort::Time: return atom(Name("time"), {term});
    case CalculusSort::Step: return atom(Name("step"), {term});
    case CalculusSort::Offset: break;
  }
  return truth(true);
}

bool is_reified(CalculusSort sort) { return sort == CalculusSort::Fluent || sort == CalculusSort::Event; }

/// That a term is of a sort.
using Demand = std::pair<Term, CalculusSort>;
using Demands = std::vector<Demand>;

Demands common_to(const std::vector<Demands>& alternatives) {
  Demands common = alternatives.empty() ? Demands() : alternatives[0];
  for (const Demands& other : alternatives)
    std::erase_if(common, [&](const Demand& one) { return std::ranges::count(other, one) == 0; });
  return common;
}

bool fails_when_empty(const Formula& f) {
  return f.is(Connective::Aggregate) &&
         (f.function() == Aggregation::Count || f.function() == Aggregation::Sum) &&
         std::ranges::any_of(f.bounds(), [](const Formula::Bound& bound) {
           return bound.term.is_value() && !holds(Symbol::integer(0), bound.relation, bound.term.symbol);
         });
}

bool has_any_of(const Names& names, const auto& others) {
  return std::ranges::any_of(others, [&](Name name) { return names.contains(name); });
}

/// The conditions that are linked to the term by their variables.
Formula bearing_on(const Term& term, const Formula& condition) {
  Names linked = variables_of(term);
  std::vector<const Formula*> rest = conjuncts(condition);
  Formulas kept;
  const auto take = [&](const Formula* part) {
    Names own = free_variables(*part);
    if (!own.empty() && !has_any_of(linked, own)) return false;
    linked.merge(own);
    kept.push_back(*part);
    return true;
  };
  for (bool grows = true; grows;) grows = std::erase_if(rest, take) > 0;
  return conjunction(std::move(kept));
}

class SortCheck {
 public:
  SortCheck(const Theory& theory, Run& run) : theory_(theory), run_(run), sorts_(calculus_signature(theory)) {
    for_each_statement(theory, [&](const Statement& statement) {
      const Formula& f = statement.formula;
      ++statements_;
      visit_occurrences(f, [&](const Formula& a, const Occurrence& occurrence) {
        for (const CalculusSort sort : {CalculusSort::Fluent, CalculusSort::Event})
          if (occurrence.strictly_positive() && a.terms.size() == 1 && a == is_member(a.terms[0], sort))
            declared_[sort].push_back(a.terms[0]);
      });
    });
    find_sure_rules();
  }

  /// The arguments as they are written.
  void read(const Statement& statement) {
    visit(statement.formula, [&](const Formula& f) {
      if (!f.is(Connective::Atom) || !sorts_.contains(f.predicate())) return;
      for (std::size_t i = 0; i < f.terms.size(); ++i) {
        const Term& term = f.terms[i];
        const CalculusSort sort = sorts_.at(f.predicate())[i];
        if (is_reified(sort) && !term.is_variable() &&
            std::ranges::none_of(declared_[sort],
                                 [&](const Term& one) { return may_be_instance(term, one); }))
          warn_of_stranger(term, sort, statement.where);
        else if (term.is_value())
          values_.push_back({term.symbol, sort, statement.where});
        else if (is_ground(term))
          suspects_.push_back({term, sort, truth(true), statement.where, true});
      }
    });
  }

  /// The atoms that it asserts for some values of its variables. Those outside their sorts leave no model.
  void read_conclusions(const Statement& statement) {
    if (all_variables(statement.formula).empty()) return;
    for (const Formula& piece : split_conjunctions(statement.formula)) {
      RuleView rule = as_rule(piece);
      const Demands demands = take_demands(rule);
      if (demands.empty()) continue;
      const auto [condition, is_certain] = known_part_of(rule.body);
      Names bound;
      add_restricted(condition, bound);
      if (!std::ranges::includes(bound, free_variables(condition))) continue;
      for (const auto& [term, sort] : demands)
        // `happens(go(R),T) -> holdsAt(in(R-1),T)` may well be meant to forbid go(1).
        if (!is_ground(term) && (is_certain || sort == CalculusSort::Step) &&
            std::ranges::includes(bound, variables_of(term)) && !is_met({term, sort}, rule.body))
          suspects_.push_back({term, sort, is_certain ? condition : bearing_on(term, condition),
                               statement.where, is_certain});
    }
  }

  /// Questions that take too much work are given up, the uncertain ones first.
  void ask() {
    if (!suspects_.empty() && ask_briefly()) return;
    const bool has_fewer = std::erase_if(suspects_, [](const Suspect& one) { return !one.is_certain; }) > 0;
    if (has_fewer && !suspects_.empty() && ask_briefly()) return;
    std::erase_if(suspects_, [](const Suspect& one) { return !is_ground(one.term); });
    Run quiet = run_.quiet();
    ask(quiet);
  }

 private:
  struct Argument {
    Symbol value;
    CalculusSort sort;
    Location where;
  };

  struct Suspect {
    Term term;
    CalculusSort sort;
    Formula condition;  ///< On its variables.
    Location where;
    bool is_certain;  ///< The statement has no other condition.
  };

  /// The rules by which the user's other predicates follow from facts and closed predicates alone.
  void find_sure_rules() {
    std::vector<std::pair<Predicate, Statement>> rules;
    for (const Block& block : theory_.blocks)
      for (const Statement& statement : block.statements) {
        run_.poll();
        const RuleView rule = as_rule(statement.formula);
        if (rule.head.size() != 1 || !rule.head[0]->is(Connective::Atom)) continue;
        const Predicate head = rule.head[0]->predicate();
        if (theory_.closed.contains(head) || sorts_.contains(head)) continue;
        Names bound;
        if (statement.formula.is(Connective::Implies)) add_restricted(statement.formula.antecedent(), bound);
        if (!statement.formula.is(Connective::Forall) &&
            std::ranges::includes(bound, free_variables(statement.formula)))
          rules.emplace_back(head, statement);
      }
    const auto take = [&](const std::pair<Predicate, Statement>& rule) {
      run_.poll();
      if (!std::ranges::all_of(as_rule(rule.second.formula).body,
                               [&](const Formula* part) { return is_known(*part); }))
        return false;
      sure_rules_[rule.first].push_back(rule.second);
      return true;
    };
    for (bool grows = true; grows;) grows = std::erase_if(rules, take) > 0;
  }

  [[nodiscard]] bool is_known(const Formula& f) const {
    return std::ranges::includes(theory_.closed, predicates_of(f)) ||
           (f.is(Connective::Atom) && sure_rules_.contains(f.predicate()));
  }

  /// What must be so for the formula to be true.
  [[nodiscard]] Demands demands_of(const Formula& f) const {
    Demands demands;
    std::vector<Demands> alternatives;
    if (f.is(Connective::Atom) && sorts_.contains(f.predicate()) && theory_.ranges.contains(f.predicate())) {
      for (std::size_t i = 0; i < f.terms.size(); ++i)
        demands.emplace_back(f.terms[i], sorts_.at(f.predicate())[i]);
    } else if (f.is(Connective::And)) {
      for (const Formula& part : f.parts) std::ranges::copy(demands_of(part), std::back_inserter(demands));
    } else if (f.is(Connective::Not) && f.operand().is(Connective::Not)) {
      demands = demands_of(f.operand().operand());
    } else if (f.is(Connective::Exists) || f.is(Connective::Element)) {
      demands = demands_of(f.body());
      std::erase_if(demands,
                    [&](const Demand& one) { return has_any_of(variables_of(one.first), f.variables); });
    } else if (f.is(Connective::Or) || fails_when_empty(f)) {
      for (const Formula& part : f.is(Connective::Or) ? f.parts : f.set().parts)
        alternatives.push_back(demands_of(part));
      demands = common_to(alternatives);
    }
    return demands;
  }

  /// Those of the head. A constraint asserts what its body negates, and that is taken out of the body.
  Demands take_demands(RuleView& rule) const {
    std::vector<Demands> alternatives;
    for (const Formula* head : rule.head)
      if (!head->is(Connective::False)) alternatives.push_back(demands_of(*head));
    if (!alternatives.empty()) return common_to(alternatives);
    std::erase_if(rule.body, [&](const Formula* part) {
      Demands own = part->is(Connective::Not) ? demands_of(part->operand()) : Demands();
      if (own.empty()) return false;
      alternatives.push_back(std::move(own));
      return true;
    });
    return common_to(alternatives);
  }

  [[nodiscard]] bool is_met(const Demand& demand, const std::vector<const Formula*>& body) const {
    return std::ranges::any_of(
        body, [&](const Formula* part) { return std::ranges::count(demands_of(*part), demand) > 0; });
  }

  /// False if it took too much work. That is counted in the run's checks, so the clock has no say in it.
  bool ask_briefly() {
    constexpr std::size_t least_checks = 1000;
    constexpr std::size_t statements_per_check = 16;
    std::atomic<std::size_t> checks = 0;
    Run brief = run_.unless(
        [&] { return ++checks > least_checks + statements_ / statements_per_check || run_.must_stop(); });
    try {
      ask(brief);
      return true;
    } catch (const Undecided&) {
      run_.check();
    } catch (const LimitError&) {
      return false;
    }
    return false;
  }

  /// An event needs a successor for its effects, whatever the user adds to `step/1`.
  static Formula is_fit(const Term& value, CalculusSort sort) {
    if (sort != CalculusSort::Step) return is_member(value, sort);
    const Name next("$Next");
    return exists({next}, atom(successor_predicate().name, {value, Term::variable(next)}));
  }

  /// The rules that the predicates need, as closed ones.
  Theory rules_for(Predicates wanted, Run& run) const {
    Statements rules;
    Predicates taken;
    for (std::size_t before = SIZE_MAX; before != taken.size();) {
      before = taken.size();
      for (const auto& [head, own] : sure_rules_) {
        if (!wanted.contains(head) || !taken.insert(head).second) continue;
        for (const Statement& rule : own) collect_predicates(rules.emplace_back(rule).formula, wanted);
      }
    }
    Theory part = closed_part(theory_, wanted);
    tabulate_gaps(part, run);
    std::ranges::move(rules, std::back_inserter(part.definitions));
    return part;
  }

  void ask(Run& run) {
    using enum CalculusSort;
    std::map<CalculusSort, Name> names;
    Predicates wanted;
    for (const CalculusSort sort : {Fluent, Event, Time, Step})
      wanted.insert({names[sort] = is_member({}, sort).name, 1});
    std::vector<Output> questions;
    for (const Suspect& suspect : suspects_) {
      const Term value = Term::variable(Name("$Value"));
      questions.push_back({{Term::function(Name("outside"), {Term::integer(std::ssize(questions)), value})},
                           conjunction({suspect.condition, comparison(value, Relation::Equal, suspect.term),
                                        negation(is_fit(value, suspect.sort))}),
                           suspect.where});
      collect_predicates(questions.back().condition, wanted);
    }
    Theory asked = rules_for(std::move(wanted), run);
    asked.display.terms = std::move(questions);
    const GroundTheory made = ground(asked, {.arithmetic = Arithmetic::Tentative}, run);
    times_ = timepoints_of(theory_, made);
    const auto judge = [&](const Argument& one, bool is_certain) {
      if (made.value_of(names.at(one.sort), {&one.value, 1}).is_false())
        warn(one, is_certain);
      else if (one.sort == Step && is_certain && !has_successor(one.value))
        run_.warn("sort", narrowed_to(one.where, to_string(one.value)),
                  "an event at " + to_string(one.value) +
                      " has no effect: a rule makes that a step, but it is no timepoint before the last");
    };
    for (const Argument& one : values_)
      if (one.sort != Offset) judge(one, true);
    warn_of_other_times(made);
    std::set<std::int64_t> told;
    for (const auto& [answer, condition] : made.shown_terms)
      if (const std::int64_t number = answer.arguments()[0].number();
          condition.is_true() && told.insert(number).second) {
        const Suspect& suspect = suspects_.at(static_cast<std::size_t>(number));
        judge({answer.arguments()[1], suspect.sort, suspect.where}, suspect.is_certain);
      }
  }

  [[nodiscard]] bool has_successor(Symbol time) const {
    return time.is_integer() && std::ranges::binary_search(times_, time.number()) &&
           time.number() != times_.back();
  }

  /// What closed predicates, sure rules and sorts tell of a body, and whether that is enough to make it true.
  [[nodiscard]] std::pair<Formula, bool> known_part_of(const std::vector<const Formula*>& body) const {
    Formulas known;
    bool is_enough = true;
    for (const Formula* part : body) {
      if (is_known(*part)) {
        known.push_back(*part);
        continue;
      }
      is_enough = false;
      if (part->is(Connective::Atom))
        for (const auto& [term, sort] : demands_of(*part)) known.push_back(is_member(term, sort));
    }
    return {conjunction(std::move(known)), is_enough};
  }

  void warn(const Argument& argument, bool is_certain) {
    const Symbol value = argument.value;
    if (is_reified(argument.sort)) return warn_of_stranger(Term::value(value), argument.sort, argument.where);
    const Location where = narrowed_to(argument.where, to_string(value));
    const bool is_last = !times_.empty() && value == Symbol::integer(times_.back());
    if (is_certain)
      run_.warn("sort", where, is_last ? no_step_text(value) : no_timepoint_text(value));
    else if (is_last)
      run_.warn("sort", where,
                no_step_text(value) + ". So this forbids its condition then, unless that has step/1",
                Severity::Note);
  }

  void warn_of_other_times(const GroundTheory& made) {
    const auto table = made.tables.find(time_predicate());
    for (Table::Row row = 0; table != made.tables.end() && row < table->second.size(); ++row) {
      const Symbol time = table->second.row(row)[0];
      if (time.is_integer()) continue;
      const auto rule = std::ranges::find_if(theory_.definitions, [&](const Statement& one) {
        return std::ranges::any_of(as_rule(one.formula).head, [&](const Formula* head) {
          return head->is(Connective::Atom) && head->predicate() == time_predicate() &&
                 may_be_instance(Term::value(time), head->terms[0]);
        });
      });
      return run_.warn(
          "sort", rule == theory_.definitions.end() ? Location() : rule->where,
          "the timepoint " + to_string(time) + " is no integer, so no other comes before or after it");
    }
  }

  void warn_of_stranger(const Term& term, CalculusSort sort, const Location& where) {
    std::vector<std::string> known;
    for (const Term& pattern : declared_[sort]) known.push_back(to_string(pattern));
    const std::string text = to_string(term);
    const std::string name = text.substr(0, text.find('('));
    std::string hint =
        std::ranges::any_of(declared_[sort], [&](const Term& one) { return may_be_instance(term, one); })
            ? ""
            : suggestion(text, known);
    for (std::string& one : known) one = one.substr(0, one.find('('));
    if (hint.empty() && std::ranges::count(known, name) == 0) hint = suggestion(name, known);
    run_.warn(
        "sort", narrowed_to(where, name),
        text + " is not declared as " + (sort == CalculusSort::Fluent ? "a fluent" : "an event") + hint);
  }

  const Theory& theory_;
  Run& run_;
  std::map<Predicate, std::vector<CalculusSort>> sorts_;
  std::map<CalculusSort, Terms> declared_;
  std::size_t statements_ = 0;
  std::map<Predicate, Statements> sure_rules_;  // Of the user's predicates that are not closed.
  std::vector<Argument> values_;                // These are just looked up.
  std::vector<Suspect> suspects_;
  std::vector<Instant> times_;
};

}  // namespace

std::string no_timepoint_text(Symbol time) {
  return to_string(time) +
         " is not declared as a timepoint, so this atom lies outside its sorts, and no axiom speaks of it";
}

std::string no_step_text(Symbol time) {
  return "no event happens at " + to_string(time) +
         ", after the last step: an event needs a later timepoint for its effects";
}

void warn_of_undeclared(const Theory& theory, bool sorts_grow, Run& run) {
  if (theory.time_range || !run.wants_warnings() || !uses_calculus(theory)) return;
  SortCheck check(theory, run);
  for_each_statement(theory, [&](const Statement& statement) {
    run.poll();
    if (statement.where.file == nullptr || statement.where.file->bundled) return;
    check.read(statement);
    check.read_conclusions(statement);
  });
  if (theory.goal) check.read(*theory.goal);
  if (!sorts_grow) check.ask();
}

}  // namespace smcirc
