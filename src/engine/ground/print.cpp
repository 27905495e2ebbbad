#include "engine/ground/print.hpp"

#include <algorithm>

#include "engine/ground/set_atom.hpp"
#include "language/logic/print.hpp"
#include "language/logic/second_order.hpp"

namespace smcirc {
namespace {

Terms terms_of(std::span<const Symbol> symbols) {
  Terms terms;
  for (const Symbol symbol : symbols) terms.push_back(Term::value(symbol));
  return terms;
}

Formula formula_of_set(const GroundTheory& theory, const GroundSet& set) {
  Formulas members;
  for (const GroundSet::Member& member : set.members)
    for (const Ref condition : member.conditions)
      members.push_back(element({}, terms_of(components_of(member)), formula_of(theory, condition)));
  return set_of(std::move(members));
}

Formula set_atom_of(const GroundTheory& theory, const SetAtom& ground) {
  Formula f = Formula::like(ground);
  f.terms = terms_of(ground.bounds);
  for (const auto& set : ground.sets) f.parts.push_back(formula_of_set(theory, *set));
  if (!f.is(Connective::Aggregate) || !is_parity(f.function())) return f;
  Formulas excluded;  // `#odd` counts literals and not tuples, so its count is spelled out.
  const std::int64_t first = f.function() == Aggregation::Odd ? 0 : 1;

  for (std::int64_t count = first; count <= std::ssize(ground.sets[0]->members); count += 2)
    excluded.push_back(
        aggregate(Aggregation::Count, Notation::Clingo, f.set(), Relation::NotEqual, Term::integer(count)));
  return conjunction(std::move(excluded));
}

Name name_of_bound(AtomId atom) { return bound_name("u", std::to_string(atom)); }

/// Each atom that it binds becomes a predicate without arguments. Grounding applies an abstraction to its own
/// parameters, except that an operator's atoms, which come first, have their values.
Formula application_of(const GroundTheory& theory, const Graph::Node& node) {
  const Abstraction& abstraction = theory.graph.abstraction(node.detail);
  Formulas bindings;
  for (const AtomId atom : abstraction.bound) bindings.push_back(binding(name_of_bound(atom), range_on(0)));
  const auto add = [&](const Atoms& atoms, std::int64_t level) {
    for (const AtomId atom : atoms) {
      const auto position = std::ranges::find(abstraction.parameters, atom) - abstraction.parameters.begin();
      Formula value =
          set_of({element({}, {}, formula_of(theory, node.parts[static_cast<std::size_t>(position)]))});
      bindings.push_back(binding(name_of_bound(atom), range_on(0), std::move(value), level));
    }
  };
  std::int64_t level = 0;
  for (const Atoms& atoms : abstraction.priorities)
    if (!atoms.empty()) add(atoms, level++);
  Formula matrix = formula_of(theory, abstraction.matrix);
  add(abstraction.varied, varied_level);
  return second_order(abstraction.binder, std::move(bindings), std::move(matrix));
}

bool is_equivalence(const Graph& graph, const Graph::Node& node) {
  if (node.kind != Graph::Kind::And || node.parts.size() != 2) return false;
  if (!graph.is(node.parts[0], Graph::Kind::Implies) || !graph.is(node.parts[1], Graph::Kind::Implies))
    return false;
  const std::span<const Ref> there = graph.node(node.parts[0]).parts;
  const std::span<const Ref> back = graph.node(node.parts[1]).parts;
  return there[0] == back[1] && there[1] == back[0];
}

void append_classical(const GroundTheory& theory, Ref f, bool nested, std::string& out) {
  constexpr std::size_t longest = 2000;
  if (out.size() > longest) return;
  if (f.is_constant()) {
    out += f.is_true() ? "true" : "false";
    return;
  }
  if (f.flipped()) out += "not ";
  if (f.on_atom()) {
    out += theory.name_of(f.index());
    return;
  }
  const Graph::Node node = theory.graph.node(f);
  if (node.kind == Graph::Kind::SetAtom)
    return append_classical(theory, node.parts[0], nested || f.flipped(), out);
  if (node.kind == Graph::Kind::Application) {
    out += "(a second-order formula)";
    return;
  }
  const bool sum = node.kind == Graph::Kind::AtLeast;
  const char* sign = node.kind == Graph::Kind::And ? " & " : " | ";
  if (node.kind == Graph::Kind::Implies || node.kind == Graph::Kind::Xor)
    sign = node.kind == Graph::Kind::Xor ? " xor " : " -> ";
  if (nested || f.flipped()) out += '(';
  for (std::size_t i = 0; i < node.parts.size() && out.size() <= longest; ++i) {
    if (i > 0) out += sum ? " + " : sign;
    if (sum && theory.graph.threshold(node).weight(i) != 1)
      out += std::to_string(theory.graph.threshold(node).weight(i)) + " * ";
    append_classical(theory, node.parts[i], true, out);
  }
  if (out.size() > longest && !out.ends_with("...")) out += " ...";
  if (out.size() > longest) return;
  if (sum) out += " >= " + std::to_string(theory.graph.threshold(node).bound);
  if (nested || f.flipped()) out += ')';
}

}  // namespace

Formula formula_of(Name predicate, std::span<const Symbol> arguments) {
  return atom(predicate, terms_of(arguments));
}

Formula formula_of(const GroundTheory& theory, Ref f) {
  if (f.is_constant()) return truth(f.is_true());
  if (f.negations() == 1 &&
      theory.graph.is(f.core(), Graph::Kind::Or)) {  // As literals, for the body of a rule.
    Formulas parts;
    for (const Ref part : theory.graph.node(f).parts) parts.push_back(formula_of(theory, !part));
    return conjunction(std::move(parts));
  }
  if (f.negations() > 0) return negation(formula_of(theory, f.negations() == 1 ? f.core() : !f.core()));
  if (f.on_atom()) {
    if (f.index() >= theory.atoms.size()) return atom(name_of_bound(f.index()), {});
    const GroundAtom& found = theory.atoms.at(f.index());
    return formula_of(found.table->predicate.name, found.table->row(found.row));
  }
  Graph::Node node = theory.graph.node(f);
  if (node.kind == Graph::Kind::SetAtom) return set_atom_of(theory, theory.graph.set_atom(node));
  if (node.kind == Graph::Kind::Application) return application_of(theory, node);
  const bool equivalence = is_equivalence(theory.graph, node);
  if (equivalence) node = theory.graph.node(node.parts[0]);
  Formulas parts;
  for (const Ref part : node.parts) parts.push_back(formula_of(theory, part));
  if (node.kind == Graph::Kind::Implies)
    return compound(equivalence ? Connective::Iff : Connective::Implies, std::move(parts));
  return node.kind == Graph::Kind::And ? conjunction(std::move(parts)) : disjunction(std::move(parts));
}

Formula formula_of(const GroundTheory& theory, const GroundRule& rule) {
  const bool choice =
      rule.head.size() == 1 && rule.head[0].is_atom() && std::ranges::count(rule.body, !!rule.head[0]) > 0;
  Formulas body;
  Formulas head;
  for (const Ref part : rule.body)
    if (!choice || part != !!rule.head[0]) body.push_back(formula_of(theory, part));
  for (const Ref part : rule.head) head.push_back(formula_of(theory, part));
  Formula consequent = choice ? compound(Connective::Choice, std::move(head)) : disjunction(std::move(head));
  return body.empty() ? consequent : implication(conjunction(std::move(body)), std::move(consequent));
}

std::string classical_text(const GroundTheory& theory, Ref f) {
  std::string text;
  append_classical(theory, f, false, text);
  return text;
}

}  // namespace smcirc
