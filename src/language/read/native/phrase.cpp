#include "language/read/native/phrase.hpp"

#include <algorithm>
#include <iterator>

namespace smcirc {

Terms Pool::all() const {
  Terms terms{first};
  terms.insert(terms.end(), others.begin(), others.end());
  return terms;
}

void mark_choices(Phrase& f) {
  const auto counts_tuples = [](const phrase::Element& member) {
    return member.counts == phrase::Element::Counts::Tuple;
  };
  if (auto* const aggregate = f.as<phrase::Aggregate>())
    aggregate->chooses = aggregate->notation == Notation::Clingo &&
                         std::ranges::none_of(aggregate->set.elements, counts_tuples);
  if (auto* const implication = f.as<phrase::Implication>()) mark_choices(*implication->consequent);
  if (auto* const minus = f.as<phrase::Minus>()) mark_choices(*minus->as_strong);
  if (auto* const junction = f.as<phrase::Junction>())
    std::ranges::for_each(junction->operands, mark_choices);
  if (auto* const scope = f.as<phrase::Quantification>()) mark_choices(*scope->body);
  if (auto* const call = f.as<phrase::Call>()) call->chooses = true;
}

bool is_anonymous(Name variable) { return variable.text().starts_with("_Any"); }

namespace phrase {
namespace {

Phrase flattened(bool conjunctive, Phrases operands) {
  Phrases flat;
  for (Phrase& operand : operands) {
    auto* const junction = operand.as<Junction>();
    const auto* const unit = operand.as<Constant>();
    if (junction != nullptr && junction->conjunctive == conjunctive)
      std::ranges::move(junction->operands, std::back_inserter(flat));
    else if (unit == nullptr || unit->value != conjunctive || unit->in_list)
      flat.push_back(std::move(operand));
  }
  if (flat.size() == 1) return std::move(flat[0]);
  return flat.empty() ? constant(conjunctive) : Phrase{Junction{conjunctive, std::move(flat)}};
}

template <class Whole>
void rewrite_children(Whole& whole, FunctionRef<void(Pool&)> on_term, FunctionRef<void(Phrase&)> on_phrase) {
  const auto descend = [&](auto& child) { rewrite(child, on_term, on_phrase); };
  visit_children(whole, {on_term, descend, descend});
}

}  // namespace

Phrase constant(bool value) { return {Constant{value, {}}}; }
Phrase atom(Name name, Terms arguments) {
  return {Atom{name, {{Term::Kind::Function, {}, {}, {}, std::move(arguments)}, {}}}};
}
Phrase negation(Phrase operand) { return {Negation{std::move(operand)}}; }
Phrase implication(Phrase antecedent, Phrase consequent) {
  return {Implication{std::move(antecedent), std::move(consequent)}};
}
Phrase all_of(Phrases operands) { return flattened(true, std::move(operands)); }
Phrase any_of(Phrases operands) { return flattened(false, std::move(operands)); }

Set extension_of(Predicate predicate, const std::string& stem) {
  const Terms variables = as_terms(numbered_variables(stem, predicate.arity));
  Element members{Element::Counts::Listed, {}, constant(true), phrase::atom(predicate.name, variables)};
  for (const Term& variable : variables) members.tuple.push_back({variable, {}});
  return {{}, {std::move(members)}};
}

void visit_children(Element& whole, const Children& visit) {
  for (Pool& term : whole.tuple) visit.term(term);
  visit.part(*whole.literal);
  visit.part(*whole.condition);
}

void visit_children(Phrase& whole, const Children& visit) {
  const auto parts = [&](auto&... boxes) { (visit.part(*boxes), ...); };
  const auto sets = [&](auto&... all) { (std::ranges::for_each(all.elements, visit.element), ...); };
  std::visit(
      Overloaded{[](Constant&) {}, [&](Atom& p) { visit.term(p.arguments); },
                 [&](Comparison& p) {
                   visit.term(p.left);
                   visit.term(p.right);
                 },
                 [&](Negation& p) { parts(p.operand); }, [&](Minus& p) { parts(p.as_default, p.as_strong); },
                 [&](Junction& p) { std::ranges::for_each(p.operands, visit.part); },
                 [&](Implication& p) { parts(p.antecedent, p.consequent); },
                 [&](Equivalence& p) { parts(p.left, p.right); }, [&](Quantification& p) { parts(p.body); },
                 [&](Conditional& p) { parts(p.literal, p.condition); },
                 [&](Aggregate& p) {
                   for (Bound& bound : p.bounds) visit.term(bound.term);
                   sets(p.set);
                 },
                 [&](AggregatePair& p) { sets(p.left, p.right); },
                 [&](SetRelation& p) { sets(p.left, p.right); },
                 [&](Call& p) {
                   std::ranges::for_each(p.terms, visit.term);
                   std::ranges::for_each(p.sets, sets);
                 },
                 [&](SecondOrder& p) { parts(p.matrix); }},
      whole.node);
}

void for_each_set(Phrase& whole, FunctionRef<void(Set&)> visit) {
  const auto sides = [&](auto* both) {
    if (both == nullptr) return;
    visit(both->left);
    visit(both->right);
  };
  if (auto* const aggregate = whole.as<Aggregate>()) visit(aggregate->set);
  sides(whole.as<AggregatePair>());
  sides(whole.as<SetRelation>());
  if (auto* const call = whole.as<Call>()) std::ranges::for_each(call->sets, visit);
}

void rewrite(Phrase& whole, FunctionRef<void(Pool&)> on_term, FunctionRef<void(Phrase&)> on_phrase) {
  rewrite_children(whole, on_term, on_phrase);
  on_phrase(whole);
}

void rewrite(Element& whole, FunctionRef<void(Pool&)> on_term, FunctionRef<void(Phrase&)> on_phrase) {
  rewrite_children(whole, on_term, on_phrase);
}

}  // namespace phrase

}  // namespace smcirc
