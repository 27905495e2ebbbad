#include "language/analyze/properties.hpp"

#include <algorithm>

#include "language/analyze/raspl.hpp"
#include "language/logic/dependencies.hpp"
#include "language/logic/representation.hpp"
#include "language/logic/rule.hpp"
#include "language/logic/second_order.hpp"

namespace smcirc {
namespace {

Finding decided(const Verdict& verdict) { return {!verdict, verdict.value_or(Violation())}; }

Finding for_raspl_programs(const Theory& theory, Verdict (*test)(const Statements&)) {
  const Statements statements = all_statements(theory);
  Verdict outside = why_not_raspl(statements);
  if (!outside) outside = why_not_function_free(statements);
  return outside ? Finding{std::nullopt, *outside} : decided(test(statements));
}

Finding for_programs(const Theory& theory, Verdict (*test)(const Statements&)) {
  const Statements statements = all_statements(theory);
  const Verdict outside = why_not_program(statements);
  return outside ? Finding{std::nullopt, *outside} : decided(test(statements));
}

/// Replaces each statement by its FOL-representation, or says which has none.
Verdict represent(Statements& statements, const Run& run) {
  for (Statement& statement : statements) {
    std::optional<Formula> plain = fol_representation(statement.formula);
    if (!plain) return Violation{statement.where, "this statement has no FOL-representation"};
    if (expanded_size(*plain) > run.limits().ground_size / 100)
      return Violation{statement.where, "this statement is too large to write out"};
    statement.formula = std::move(*plain);
  }
  return std::nullopt;
}

/// Each block on its own, relative to its own p.
Finding for_each_block(const Theory& theory, const Run& run, bool first_order,
                       Verdict (*test)(const Statements&, const Predicates&)) {
  std::vector<std::pair<Statements, Predicates>> parts{{theory.definitions, theory.closed}};
  for (const Block& block : theory.blocks) parts.emplace_back(block.statements, block.intensional());
  for (auto& [statements, p] : parts) {
    if (const Verdict outside = first_order ? represent(statements, run) : std::nullopt)
      return {std::nullopt, *outside};
    if (const Verdict verdict = test(statements, p)) return decided(verdict);
  }
  return decided(std::nullopt);
}

Finding safe_sentence(const Theory& theory, const Run& run) {
  Statements statements = all_statements(theory);
  Verdict outside = why_not_function_free(statements);
  std::erase_if(statements,
                [](const Statement& statement) { return all_variables(statement.formula).empty(); });
  if (!outside) outside = represent(statements, run);
  return outside ? Finding{std::nullopt, *outside} : decided(why_not_safe_sentence(statements));
}

Finding without(const Theory& theory, const char* what, bool (*test)(const Formula&)) {
  return decided(first_violation(all_statements(theory), [&](const Formula& f) {
    return any_subformula(f, test) ? std::string("this statement has ") + what : "";
  }));
}

Finding has_constant(const Theory& theory, const Run& /*run*/) {
  if (!written_terms(theory).empty()) return decided(std::nullopt);
  return decided(first_violation(all_statements(theory), [](const Formula& f) {
    return all_variables(f).empty() ? "" : "there are variables, and no constant for them";
  }));
}

template <bool with_choices>
Finding normal(const Theory& theory, const Run& /*run*/) {
  return for_programs(theory, [](const Statements& statements) {
    return first_violation(statements, [](const Formula& f) {
      const auto is_head = [](const Formula* h) {
        return h->is(Connective::Atom) || (with_choices && h->is(Connective::Choice));
      };
      const auto is_plain = [](const Formula* b) {
        return (b->is(Connective::Not) ? b->operand() : *b).parts.empty();
      };
      const bool is_normal = std::ranges::all_of(split_conjunctions(f), [&](const Formula& piece) {
        const RuleView rule = as_rule(piece);
        return rule.head.size() <= 1 && std::ranges::all_of(rule.head, is_head) &&
               std::ranges::all_of(rule.body, is_plain);
      });
      if (is_normal) return "";
      return with_choices ? "this is not a normal rule, a choice rule or a constraint over literals"
                          : "this is not a normal rule or a constraint over literals";
    });
  });
}

/// What makes form (2) of the F2LP paper a domain description: canonical circumscriptions with nothing
/// varied, each predicate concluded only in its own block, and no positive cycle through two blocks.
Finding event_calculus(const Theory& theory, const Run& /*run*/) {
  std::map<Predicate, const Block*> owners;
  for (const Block& block : theory.blocks) {
    if (block.semantics == Semantics::Classical) continue;
    if (block.semantics != Semantics::Circ || block.priorities.size() != 1 || !block.varied.empty())
      return decided(Violation{
          block.where, "every block must be a circumscription without priorities and varied predicates"});
    if (const Verdict verdict = why_not_canonical(block.statements, block.intensional()))
      return decided(verdict);
    for (const Predicate& predicate : block.intensional())
      if (!owners.emplace(predicate, &block).second)
        return decided(Violation{block.where, "two blocks minimize " + to_string(predicate)});
  }
  for (const Block& block : theory.blocks)
    for (const Statement& statement : block.statements)
      for (const Predicate& head : head_predicates(statement.formula))
        if (owners.contains(head) && owners.at(head) != &block &&
            std::ranges::count(owners.at(head)->statements, statement.formula, &Statement::formula) == 0)
          return decided(
              Violation{statement.where,
                        to_string(head) + " is strictly positive outside the block that minimizes it"});
  const std::optional<Dependency> edge = cycle_between_blocks(all_statements(theory), owners);
  if (!edge) return decided(std::nullopt);
  return decided(Violation{edge->where, to_string(edge->head) + " and " + to_string(edge->body) +
                                            " depend on each other across blocks"});
}

}  // namespace

Finding NamedProperty::evaluate(const Theory& theory, const Run& run) const {
  if (const std::optional<Location> place = second_order_place(theory))
    return {std::nullopt, {*place, "this statement is second-order"}};
  return on_first_order(theory, run);
}

const std::vector<NamedProperty>& named_properties() {
  using T = const Theory&;
  using R = const Run&;
  static const std::vector<NamedProperty> all{
      {"safe-sentence", safe_sentence, true},
      {"safe-program", [](T t, R) { return for_raspl_programs(t, why_not_safe_program); }, true},
      {"semi-positive", [](T t, R) { return for_raspl_programs(t, why_not_semi_positive); }, true},
      {"regular", [](T t, R) { return for_raspl_programs(t, why_not_regular); }, true},
      {"strongly-regular", [](T t, R) { return for_raspl_programs(t, why_not_strongly_regular); }, true},
      {"stratified", [](T t, R) { return for_programs(t, why_not_stratified); }, true},
      {"sci", [](T t, R) { return for_programs(t, why_not_sci); }, true},
      {"tight", [](T t, R run) { return for_each_block(t, run, false, why_not_tight); }, true},
      {"canonical", [](T t, R run) { return for_each_block(t, run, true, why_not_canonical); }, true},
      {"quantifiers-eliminable", [](T t, R run) { return for_each_block(t, run, true, why_not_eliminable); },
       true},
      {"has-constant", has_constant, false},
      {"normal", normal<false>, false},
      {"normal-with-choices", normal<true>, false},
      {"event-calculus", event_calculus, false},
      {"no-implication",
       [](T t, R) {
         return without(t, "an implication or a negation", [](const Formula& f) {
           return f.is(Connective::Not) || f.is(Connective::Implies) || f.is(Connective::Iff) ||
                  f.is(Connective::Choice) || f.is_set_atom();
         });
       },
       false},
      {"no-disjunction",
       [](T t, R) {
         return without(t, "a disjunction", [](const Formula& f) { return f.is(Connective::Or); });
       },
       false},
      {"no-set-introduction",
       [](T t, R) {
         return without(
             t, "a set introduction, a choice, 'not not' or a negated set atom", [](const Formula& f) {
               if (f.is(Connective::Or) && std::ranges::count(f.parts, Connective::Not, &Formula::kind) > 0)
                 return true;
               return f.is(Connective::SetIntroduction) || f.is(Connective::Choice) ||
                      (f.is(Connective::Not) && !f.operand().parts.empty());
             });
       },
       false},
      {"no-not-in-sets",
       [](T t, R) {
         return without(t, "'not' within a set", [](const Formula& f) {
           return f.is(Connective::Set) &&
                  any_subformula(f, [](const Formula& g) { return g.is(Connective::Not); });
         });
       },
       false},
      {"one-set-per-atom",
       [](T t, R) {
         return without(t, "a set atom over two sets", [](const Formula& f) {
           return f.is(Connective::AggregatePair) || f.is(Connective::SetRelation);
         });
       },
       false}};
  return all;
}

SplittingSets splitting_sets(const Theory& theory, Run& run) {
  std::map<Predicate, Predicates> needs;
  for (const Predicate& predicate : signature(theory)) needs[predicate];
  for_each_statement(theory, [&](const Statement& statement) {
    for (const Formula& piece : split_conjunctions(statement.formula))
      for (const Predicate& head : head_predicates(piece)) collect_predicates(piece, needs[head]);
  });
  std::map<Predicate, std::uint32_t> numbers;
  for (const auto& [predicate, needed] : needs)
    numbers.emplace(predicate, static_cast<std::uint32_t>(numbers.size()));
  std::vector<Edge> edges;
  for (const auto& [predicate, needed] : needs)
    for (const Predicate& other : needed) edges.emplace_back(numbers.at(predicate), numbers.at(other));
  const Components components(numbers.size(), edges);
  std::set<std::uint32_t> tried;  // The predicates of one component have the same least set.
  std::set<Predicates> found;
  constexpr std::size_t most_sets = 200;

  auto entry = needs.begin();
  for (; entry != needs.end() && found.size() < most_sets; ++entry) {
    if (!tried.insert(components.of[numbers.at(entry->first)]).second) continue;
    Predicates closure{entry->first};
    for (std::vector<Predicate> open{entry->first}; !open.empty();) {
      run.poll();
      const Predicates& next = needs.at(open.back());
      open.pop_back();
      std::ranges::copy_if(next, std::back_inserter(open),
                           [&](const Predicate& p) { return closure.insert(p).second; });
    }
    if (closure.size() < needs.size()) found.insert(std::move(closure));
  }
  std::vector<Predicates> sets(found.begin(), found.end());
  std::ranges::stable_sort(sets, {}, &Predicates::size);
  return {std::move(sets), entry == needs.end()};
}

}  // namespace smcirc
