// Why it is sound. An extensional predicate is an intensional one with a choice rule, and a sort is a
// constraint. The rules of closed predicates are stratified and the rest only tests those, so by the
// splitting theorem they can join it in one block; likewise the rules for what is shown. Each statement is
// then taken apart by steps that are strongly equivalent.
#include "tasks/equiv/steps/steps.hpp"

#include <algorithm>

#include "language/logic/dependencies.hpp"
#include "language/logic/first_order.hpp"
#include "language/logic/representation.hpp"
#include "language/logic/restriction.hpp"
#include "language/logic/rule.hpp"
#include "tasks/equiv/sides.hpp"

namespace smcirc {
namespace {

/// The others are not SM[F], and the later steps are theorems about that.
bool is_stable_semantics(Semantics semantics) {
  return semantics == Semantics::Sm || semantics == Semantics::Sci || semantics == Semantics::Classical;
}

/// Blocks that the user wrote do not split: each minimizes by its own statements only.
bool is_one_block(const Theory& theory) {
  return std::all_of(theory.blocks.begin() + 1, theory.blocks.end(), [](const Block& block) {
    return block.where.file == nullptr && block.semantics == Semantics::Sm;
  });
}

/// The dependency graph is right for a set atom only in a body or under `not`.
bool has_aggregates_only_in_bodies(const Formula& sentence) {
  bool only_there = true;
  visit_occurrences(sentence, [&](const Formula&, const Occurrence& occurrence) {
    only_there = only_there && (!occurrence.in_set || occurrence.negated || occurrence.antecedents == 1);
  });
  return only_there;
}

bool has_placeholder(const Term& term, const Names* among) {
  if (const std::optional<Name> name = placeholder_in(term))
    return among == nullptr || among->contains(*name);
  return std::ranges::any_of(term.arguments,
                             [&](const Term& argument) { return has_placeholder(argument, among); });
}

/// As a factor, or as the bound of a count that may need a member, a number can restrict a variable that the
/// placeholder does not.
bool may_restrict_with_value(const Term& term) {
  return (term.kind == Term::Kind::Operation && term.op == Operator::Multiply &&
          has_placeholder(term, nullptr)) ||
         std::ranges::any_of(term.arguments, [](const Term& part) { return may_restrict_with_value(part); });
}

bool may_restrict_with_value(const Formula& f) {
  const bool is_count = f.is(Connective::Aggregate) && f.notation != Notation::Clingo;
  return std::ranges::any_of(f.terms, [&](const Term& term) {
    return is_count ? has_placeholder(term, nullptr) : may_restrict_with_value(term);
  });
}

/// Whether a variable is safe can depend on the value of a constant, as in `p(X*n)` or `1 <= X, X <= n`. Then
/// the sentence with the placeholder is not the one that `solve` has for each value.
bool is_safe_for_all_values(const Formula& statement, const Names& general) {
  if (!any_subformula(statement, [](const Formula& f) {
        return std::ranges::any_of(f.terms, [](const Term& t) { return has_placeholder(t, nullptr); });
      }))
    return true;
  std::vector<Name> unsafe;
  with_explicit_ranges(statement, &unsafe);
  // An interval that `solve` might not add changes nothing if its ends are integers.
  const bool may_lack_interval =
      any_subformula(statement, [](const Formula& f) { return may_restrict_with_value(f); });
  return unsafe.empty() && std::ranges::none_of(ends_of_implied_intervals(statement), [&](const Term& end) {
           return has_placeholder(end, &general) || (may_lack_interval && !is_number(end, general));
         });
}

}  // namespace

bool is_number(const Term& term, const Names& general) {
  const std::string& name = term.name.text();
  if (term.is_variable()) return name.find('$') != std::string::npos && name.find("$s") == std::string::npos;
  if (const std::optional<Name> placeholder = placeholder_in(term)) return !general.contains(*placeholder);
  return term.kind != Term::Kind::Operation || term.op != Operator::Negate ||
         is_number(term.arguments[0], general);
}

Terms ends_of_implied_intervals(Formula statement) {
  rewrite(statement, [](Formula& f) {  // A written one becomes a term that restricts as much.
    for (Term& term : f.terms)
      if (term.kind == Term::Kind::Interval)
        term = Term::binary(Operator::BitAnd, term.arguments[0], term.arguments[1]);
  });
  Terms ends;
  visit(with_explicit_ranges(statement), [&](const Formula& f) {
    for (const Term& term : f.terms)
      if (term.kind == Term::Kind::Interval)
        ends.insert(ends.end(), term.arguments.begin(), term.arguments.end());
  });
  return ends;
}

void require_ranged_as_with_values(const Theory& open, const Theory& filled, const Names& general,
                                   const Conditions& conditions) {
  // For each written statement, the unsafe variables and the ends of implied intervals that may be no
  // integers.
  using Counts = std::pair<std::size_t, std::size_t>;
  std::map<std::pair<std::string, std::uint32_t>, std::array<Counts, 2>> counts;
  const auto place = [](const Location& where) {
    return std::pair(where.file == nullptr ? "" : where.file->name, where.begin);
  };
  for (const Theory* theory : {&open, &filled})
    for_each_statement(*theory, [&](const Statement& statement) {
      std::vector<Name> unsafe;
      with_explicit_ranges(statement.formula, &unsafe);
      Counts& own = counts[place(statement.where)].at(theory == &open ? 0 : 1);
      own.first += unsafe.size();
      for (const Term& end : ends_of_implied_intervals(statement.formula))
        own.second += is_number(end, general) ? 0U : 1U;
    });
  for_each_statement(open, [&](const Statement& statement) {
    const auto& [with_placeholders, with_values] = counts.at(place(statement.where));
    conditions.require(Condition::SafeForAllValues, with_placeholders == with_values, statement.where);
  });
}

Formula checked_sentence(const Statement& statement, const Names& general, const Conditions& conditions) {
  Formula sentence = sentence_of_statement(statement.formula);
  conditions.require(Condition::FirstOrderForm, is_encodable(sentence), statement.where);
  conditions.require(Condition::SafeForAllValues, is_safe_for_all_values(statement.formula, general),
                     statement.where);
  return sentence;
}

Program as_program(const Theory& theory, const Names& general, const Conditions& conditions, Run& run) {
  const Semantics semantics = theory.blocks[0].semantics;
  conditions.require(Condition::StableSemantics, is_stable_semantics(semantics), {}, to_string(semantics));
  conditions.require(Condition::OneBlock, is_one_block(theory));
  Statements statements = all_statements(with_data_opened(theory));
  const Predicates intensional = minimized_predicates(theory);
  for (const Predicate& predicate : signature(theory))
    if (!intensional.contains(predicate))
      std::ranges::move(choices_for(predicate, theory), std::back_inserter(statements));
  ProofRules rules;
  for (const Statement& statement : statements) {
    run.poll();
    const Formula sentence = checked_sentence(statement, general, conditions);
    conditions.require(Condition::AggregatesInBodies, has_aggregates_only_in_bodies(sentence),
                       statement.where);
    for (Formula& piece : split_conjunctions(without_equivalences(sentence)))
      rules.emplace_back(std::move(piece), statement.where);
  }
  return Program(std::move(rules));
}

}  // namespace smcirc
