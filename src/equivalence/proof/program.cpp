// Why `support_of` is sound and, for tight predicates, enough. If no rule supports an atom of a model, then
// F* holds with just that atom taken out, so the model is not stable. Conversely, where a predicate does not
// depend positively on itself, F* grows with its u. Then if any smaller u satisfies F*, so does one that
// lacks a single atom.
#include "equivalence/proof/program.hpp"

#include <algorithm>

#include "equivalence/proof/canonical.hpp"
#include "equivalence/proof/citation.hpp"
#include "equivalence/proof/sentences.hpp"
#include "logic/dependencies.hpp"
#include "logic/representation.hpp"
#include "logic/restriction.hpp"
#include "logic/rule.hpp"
#include "logic/second_order.hpp"
#include "translate/support.hpp"

namespace smcirc {

namespace {

/// The dependency graph is right for a set atom only in a body or under `not`.
bool has_misplaced_set_atom(const Formula& f) {
  bool found = false;
  visit_occurrences(f, [&](const Formula&, const Occurrence& occurrence) {
    found = found || (occurrence.in_set && !occurrence.negated && occurrence.antecedents != 1);
  });
  return found;
}

bool has_placeholder(const Term& term, const Names* among) {
  if (const std::optional<Name> name = placeholder_in(term))
    return among == nullptr || among->contains(*name);
  return std::ranges::any_of(term.arguments,
                             [&](const Term& argument) { return has_placeholder(argument, among); });
}

/// Whether a variable is safe can depend on the value of a constant, as in `p(X*n)` or `1 <= X, X <= n`. Then
/// a placeholder does not stand for all its values.
bool safety_may_depend_on_placeholder(const Formula& statement, const Names& general) {
  if (!any_subformula(statement, [](const Formula& f) {
        return std::ranges::any_of(f.terms, [](const Term& t) { return has_placeholder(t, nullptr); });
      }))
    return false;
  Formula named = statement;
  rewrite(named, [&](Formula& f) {
    for (Term& term : f.terms)
      if (f.compares_by_order() && has_placeholder(term, &general))
        term = Term::value(Symbol::constant(Name("name")));
  });
  std::vector<Name> unsafe;
  with_explicit_ranges(named, &unsafe);
  return !unsafe.empty();
}

}  // namespace

ProofRule::ProofRule(Formula formula, const Location& place) : sentence(std::move(formula)), where(place) {
  rename_apart(sentence);
  key = canonical(sentence).text;
  heads = head_predicates(sentence);
}

bool ProofRule::defines_any(const Predicates& predicates) const {
  return std::ranges::any_of(heads, [&](const Predicate& head) { return predicates.contains(head); });
}

void Program::add(const Statement& statement, Run& run) {
  run.poll();
  const Formula sentence = sentence_of_statement(statement.formula);
  if (!is_encodable(sentence)) throw FailedCondition(citation(statement.where) + " has no first-order form");
  if (has_misplaced_set_atom(sentence))
    throw FailedCondition(citation(statement.where) + " has an aggregate outside a body");
  if (safety_may_depend_on_placeholder(statement.formula, general_))
    throw FailedCondition(citation(statement.where) + " has both a placeholder and an unsafe variable");
  for (Formula& piece : split_conjunctions(without_equivalences(sentence)))
    rules_.emplace_back(std::move(piece), statement.where);
}

void Program::rename(const std::map<Predicate, Name>& names) {
  for (ProofRule& rule : rules_) {
    Formula renamed = rule.sentence;
    rename_in(renamed, names);
    if (renamed != rule.sentence) rule = ProofRule(std::move(renamed), rule.where);
  }
}

// The splitting theorem reads such a disjunction once for each of its predicates, with the others fixed.
void Program::shift(const Predicates& predicates) {
  const std::vector<Predicate> all = this->predicates();
  std::map<Predicate, std::size_t> component_of;
  for (const Component& component : components({all.begin(), all.end()}, false)) {
    const std::size_t number = component_of.size();
    for (const Predicate& predicate : component.predicates) component_of[predicate] = number;
  }
  for (ProofRule& rule : std::exchange(rules_, {})) {
    const std::optional<PlainRule> plain =
        rule.defines_any(predicates) ? as_plain_rule(rule.sentence, rule.heads) : std::nullopt;
    std::set<std::size_t> touched;
    for (const Predicate& head : rule.heads) touched.insert(component_of.at(head));
    if (!plain || plain->heads.size() < 2 || touched.size() < plain->heads.size()) {
      rules_.push_back(std::move(rule));
      continue;
    }
    for (const Formula& head : plain->heads) {
      Formulas body = plain->body;
      for (const Formula& other : plain->heads)
        if (other != head) body.push_back(negation(other));
      rules_.emplace_back(universal_closure(implication(conjunction(std::move(body)), head)), rule.where);
    }
  }
}

// By Ferraris's completion lemma, the rules of such a predicate may be read as an equivalence.
void Program::unfold(const Predicate& predicate) {
  const Formula definition = support_of(predicate);
  const Terms parameters = any_atom_of(predicate).terms;
  for (ProofRule& rule : rules_) {
    if (rule.heads.contains(predicate) || !mentions(rule.sentence, {predicate})) continue;
    Formula unfolded = rule.sentence;
    FreshVariables fresh(unfolded);
    rewrite(unfolded, [&](Formula& f) {
      if (!f.is(Connective::Atom) || f.predicate() != predicate) return;
      Formula copy = definition;
      rename_bound(copy, fresh);
      Substitution arguments;
      for (std::size_t i = 0; i < parameters.size(); ++i) arguments[parameters[i].name] = f.terms[i];
      f = substitute(copy, arguments);
    });
    if (!is_encodable(unfolded) || has_misplaced_set_atom(unfolded))
      throw FailedCondition(to_string(predicate) + " cannot be unfolded in " + citation(rule.where));
    rule = ProofRule(std::move(unfolded), rule.where);
  }
}

std::vector<Predicate> Program::predicates() const {
  std::vector<Predicate> all;
  Predicates seen{universe_predicate()};
  for (const ProofRule& rule : rules_)
    for (const Predicate& predicate : predicates_of(rule.sentence))
      if (seen.insert(predicate).second) all.push_back(predicate);
  return all;
}

std::vector<Component> Program::components(const Predicates& among, bool with_negated) const {
  std::map<Predicate, std::uint32_t> numbers;
  for (const Predicate& predicate : among)
    numbers.emplace(predicate, static_cast<std::uint32_t>(numbers.size()));
  std::vector<Edge> edges;
  const auto depends = [&](const Predicate& head, const Predicate& used) {
    if (among.contains(head) && among.contains(used)) edges.emplace_back(numbers.at(head), numbers.at(used));
  };
  Statements statements;
  for (const ProofRule& rule : rules_) {
    if (!rule.defines_any(among)) continue;
    statements.push_back({rule.sentence, rule.where});
    visit_occurrences(rule.sentence,
                      [&](const Formula& used, const Occurrence& occurrence) {  // Also `not q` in a head.
                        if (with_negated && !occurrence.strictly_positive())
                          for (const Predicate& head : rule.heads) depends(head, used.predicate());
                      });
  }
  const DependencyGraph graph(statements);
  for (const Dependency& edge : graph.edges())
    if (!edge.negated) depends(edge.head, edge.body);
  const Components found(numbers.size(), edges);
  std::vector<Component> all(found.cyclic.size());
  for (const auto& [predicate, number] : numbers) {
    all[found.of[number]].predicates.insert(predicate);
    all[found.of[number]].is_recursive = found.cyclic[found.of[number]];
  }
  return all;
}

Formula Program::support_of(const Predicate& predicate) const {
  const Formula derived = any_atom_of(predicate);
  Formulas cases;
  for (const ProofRule& rule : rules_) {
    if (!rule.heads.contains(predicate)) continue;
    if (const std::optional<PlainRule> plain = as_plain_rule(rule.sentence, rule.heads)) {
      for (std::size_t i = 0; i < plain->heads.size(); ++i)
        if (plain->heads[i].predicate() == predicate) cases.push_back(support(*plain, i, derived));
    } else {  // The rule fails when just this atom is taken out.
      cases.push_back(negation(starred(rule.sentence, {predicate}, [&](const Formula& other) {
        return conjunction(other, negation(tuples_equal(other.terms, derived.terms)));
      })));
    }
  }
  return disjunction(std::move(cases));
}

Formula Program::only_if(const Predicate& predicate) const {
  return universal_closure(implication(any_atom_of(predicate), support_of(predicate)));
}

}  // namespace smcirc
