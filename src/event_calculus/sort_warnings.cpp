// Each suspect argument becomes a question to the closed predicates: for which values is it outside its sort?
#include "event_calculus/sort_warnings.hpp"

#include <algorithm>

#include "event_calculus/closed_part.hpp"
#include "event_calculus/timepoints.hpp"
#include "event_calculus/vocabulary.hpp"
#include "ground/ground.hpp"
#include "logic/dependencies.hpp"
#include "logic/print.hpp"
#include "logic/restriction.hpp"
#include "logic/rule.hpp"
#include "logic/text.hpp"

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

class SortCheck {
 public:
  SortCheck(const Theory& theory, Run& run) : theory_(theory), run_(run), sorts_(calculus_signature(theory)) {
    for_each_statement(theory, [&](const Statement& statement) {
      const Formula& f = statement.formula;
      if (f.is(Connective::Atom) && !theory.closed.contains(f.predicate()) &&
          !sorts_.contains(f.predicate()) && free_variables(f).empty())
        facts_[f.predicate()].push_back(statement);
      visit_occurrences(f, [&](const Formula& a, const Occurrence& occurrence) {
        for (const CalculusSort sort : {CalculusSort::Fluent, CalculusSort::Event})
          if (occurrence.strictly_positive() && a.terms.size() == 1 && a == is_member(a.terms[0], sort))
            declared_[sort].push_back(a.terms[0]);
      });
    });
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
      const RuleView rule = as_rule(piece);
      if (rule.head.size() != 1 || !rule.head[0]->is(Connective::Atom)) continue;
      const Formula& head = *rule.head[0];
      if (!sorts_.contains(head.predicate()) || !theory_.ranges.contains(head.predicate())) continue;
      const auto [condition, is_certain] = known_part_of(rule.body);
      Names bound;
      add_restricted(condition, bound);
      if (!std::ranges::includes(bound, free_variables(conjunction(condition, head)))) continue;
      for (std::size_t i = 0; i < head.terms.size(); ++i)
        // `happens(go(R),T) -> holdsAt(in(R-1),T)` may well be meant to forbid go(1).
        if (const CalculusSort sort = sorts_.at(head.predicate())[i];
            !is_ground(head.terms[i]) && (is_certain || sort == CalculusSort::Step))
          suspects_.push_back({head.terms[i], sort, condition, statement.where, is_certain});
    }
  }

  void ask() {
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
                                        negation(is_member(value, suspect.sort))}),
                           suspect.where});
      collect_predicates(questions.back().condition, wanted);
    }
    Theory asked = closed_part(theory_, wanted);
    for (const Predicate& predicate : wanted)
      std::ranges::copy(facts_[predicate], std::back_inserter(asked.definitions));
    asked.display.terms = std::move(questions);
    Run quiet = run_.quiet();
    const GroundTheory made = ground(asked, {.arithmetic = Arithmetic::Tentative}, quiet);
    times_ = timepoints_of(theory_, made);
    for (const Argument& one : values_)
      if (one.sort != Offset && made.value_of(names.at(one.sort), {&one.value, 1}).is_false())
        warn(one, true);
    warn_of_other_times(made);
    std::set<std::int64_t> told;
    for (const auto& [answer, condition] : made.shown_terms)
      if (const std::int64_t number = answer.arguments()[0].number();
          condition.is_true() && told.insert(number).second) {
        const Suspect& suspect = suspects_.at(static_cast<std::size_t>(number));
        warn({answer.arguments()[1], suspect.sort, suspect.where}, suspect.is_certain);
      }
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

  /// What closed predicates, facts and sorts tell of a body, and whether that is enough to make it true.
  [[nodiscard]] std::pair<Formula, bool> known_part_of(const std::vector<const Formula*>& body) const {
    Formulas known;
    bool is_enough = true;
    for (const Formula* part : body) {
      const bool is_atom = part->is(Connective::Atom);
      if (std::ranges::includes(theory_.closed, predicates_of(*part)) ||
          (is_atom && facts_.contains(part->predicate()))) {
        known.push_back(*part);
        continue;
      }
      is_enough = false;
      if (is_atom && sorts_.contains(part->predicate()) && theory_.ranges.contains(part->predicate()))
        for (std::size_t i = 0; i < part->terms.size(); ++i)
          known.push_back(is_member(part->terms[i], sorts_.at(part->predicate())[i]));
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
  std::map<Predicate, Statements> facts_;  // Of the user's predicates that are not closed.
  std::vector<Argument> values_;           // These are just looked up.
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
