#include "language/logic/dependencies.hpp"

namespace smcirc {
namespace {

using OccurrenceVisitor = FunctionRef<void(const Formula&, const Occurrence&)>;

/// Bit n: there is an occurrence in n antecedents, where 2 and 3 stand for all higher even and odd numbers.
/// One walk thus covers both readings of `<->`.
using Depths = unsigned;

Depths deeper(Depths depths) { return ((depths << 1U) & 0xFU) | ((depths & 8U) >> 1U); }

void walk(const Formula& f, Depths depths, Occurrence context, OccurrenceVisitor visitor) {
  switch (f.kind) {
    case Connective::Atom:
      if (f.name.is_bound()) return;
      for (context.antecedents = 0; context.antecedents < 4; ++context.antecedents)
        if ((depths >> context.antecedents & 1U) != 0) visitor(f, context);
      return;
    case Connective::Not: context.negated = true; return walk(f.operand(), deeper(depths), context, visitor);
    case Connective::Implies:
      walk(f.consequent(), depths, context, visitor);
      context.negated = context.negated || f.consequent().is(Connective::False);
      return walk(f.antecedent(), deeper(depths), context, visitor);
    case Connective::Choice:
      walk(f.operand(), depths, context, visitor);
      context.negated = true;
      return walk(f.operand(), deeper(depths), context, visitor);
    case Connective::SetIntroduction:
      walk(general_atom(introduced_predicate(f)), depths, context, visitor);
      context.negated = true;
      return walk(f.operand(), deeper(depths | deeper(depths)), context, visitor);
    case Connective::Iff: depths |= deeper(depths); break;
    case Connective::Set: context.in_set = true; break;
    case Connective::SecondOrder:  // Its atoms count as both positive and negative, and none is a head.
      context.negated = true;
      depths = deeper(depths | deeper(depths));
      break;
    case Connective::Binding:
    case Connective::True:
    case Connective::False:
    case Connective::Comparison:
    case Connective::And:
    case Connective::Or:
    case Connective::Forall:
    case Connective::Exists:
    case Connective::Aggregate:
    case Connective::AggregatePair:
    case Connective::SetRelation:
    case Connective::Element: break;
  }
  for (const Formula& part : f.parts) walk(part, depths, context, visitor);
}

}  // namespace

void visit_occurrences(const Formula& f, OccurrenceVisitor visitor) { walk(f, 1, {}, visitor); }

Predicates head_predicates(const Formula& f) {
  Predicates heads;
  visit_occurrences(f, [&](const Formula& a, const Occurrence& occurrence) {
    if (occurrence.strictly_positive()) heads.insert(a.predicate());
  });
  return heads;
}

DependencyGraph::DependencyGraph(const Statements& statements) {
  Predicates all;
  for (const Statement& statement : statements) {
    collect_predicates(statement.formula, all);
    add_rules(statement.formula, statement.where);
  }
  for (const Predicate& predicate : all)
    vertices_.emplace(predicate, static_cast<std::uint32_t>(vertices_.size()));
}

void DependencyGraph::add_rule(const Formula& body, const Predicates& heads, const Location& where) {
  visit_occurrences(body, [&](const Formula& a, const Occurrence& occurrence) {
    for (const Predicate& head : heads)
      edges_.push_back(
          {head, a.predicate(), occurrence.negated || !occurrence.positive(), occurrence.in_set, where});
  });
}

void DependencyGraph::add_rules(const Formula& f, const Location& where) {
  if (f.is(Connective::SetIntroduction)) {
    const Predicate introduced = introduced_predicate(f);
    for (const Predicate& other : predicates_of(f))
      if (other != introduced) edges_.push_back({introduced, other, true, true, where});
    return;
  }
  if (f.is(Connective::Implies)) add_rule(f.antecedent(), head_predicates(f.consequent()), where);
  if (f.is(Connective::Iff)) {
    add_rule(f.left(), head_predicates(f.right()), where);
    add_rule(f.right(), head_predicates(f.left()), where);
  }
  for (const Formula& part : f.conclusions()) add_rules(part, where);
}

Components DependencyGraph::components(bool with_negated) const {
  std::vector<Edge> numbered;
  for (const Dependency& edge : edges_)
    if (with_negated || !edge.negated)
      numbered.emplace_back(vertices_.at(edge.head), vertices_.at(edge.body));
  return {vertices_.size(), numbered};
}

const Dependency* DependencyGraph::find_in_cycle(FunctionRef<bool(const Dependency&)> test,
                                                 bool with_negated) const {
  const Components parts = components(with_negated);
  for (const Dependency& edge : edges_)
    if ((with_negated || !edge.negated) && test(edge) &&
        parts.of[vertices_.at(edge.head)] == parts.of[vertices_.at(edge.body)])
      return &edge;
  return nullptr;
}

Predicates DependencyGraph::reachable(const Predicate& start, bool with_negated) const {
  Predicates reached{start};
  for (std::size_t before = 0; before != reached.size();) {
    before = reached.size();
    for (const Dependency& edge : edges_)
      if ((with_negated || !edge.negated) && reached.contains(edge.head)) reached.insert(edge.body);
  }
  return reached;
}

Statements restricted_to(Statements statements, const Predicates& predicates) {
  for (Statement& statement : statements)
    rewrite(statement.formula, [&](Formula& f) {
      if (f.is(Connective::Atom) && !predicates.contains(f.predicate())) f = truth(true);
    });
  return statements;
}

std::optional<Dependency> cycle_between_blocks(const Statements& statements,
                                               const std::map<Predicate, const Block*>& owners) {
  Predicates owned;
  for (const auto& [predicate, block] : owners) owned.insert(predicate);
  const DependencyGraph graph(restricted_to(statements, owned));
  const auto crosses = [&](const Dependency& d) {
    return owned.contains(d.head) && owners.at(d.head) != owners.at(d.body);
  };
  const Dependency* edge = graph.find_in_cycle(crosses, false);
  return edge == nullptr ? std::nullopt : std::optional(*edge);
}

}  // namespace smcirc
