#include "reference/proposition.hpp"

#include <algorithm>

#include "reference/definitions.hpp"

namespace smcirc::reference {
namespace {

/// Sorted, without repetition.
std::vector<Symbols> tuples_of(const Proposition& set, const Interpretation& model) {
  std::vector<Symbols> tuples;
  for (const Proposition& member : set.parts)
    if (satisfies(model, member.body())) tuples.push_back(member.terms);
  std::ranges::sort(tuples);
  tuples.erase(std::unique(tuples.begin(), tuples.end()), tuples.end());
  return tuples;
}

bool compare(Symbol left, Relation relation, Symbol right) {
  return left.is_defined() && right.is_defined() && holds(left, relation, right);
}

void flatten(const Proposition& p, Connective kind, Propositions& out) {
  if (!p.is(kind)) return out.push_back(p);
  for (const Proposition& part : p.parts) flatten(part, kind, out);
}

void add_rules(const Proposition& p, Propositions body, std::vector<Rule>& rules) {
  if (p.is(Connective::And)) {
    for (const Proposition& part : p.parts) add_rules(part, body, rules);
  } else if (p.is(Connective::Implies)) {
    flatten(p.antecedent(), Connective::And, body);
    add_rules(p.consequent(), std::move(body), rules);
  } else {
    Rule& rule = rules.emplace_back(Rule{std::move(body), {}});
    Propositions disjuncts;
    flatten(p, Connective::Or, disjuncts);
    for (Proposition& disjunct : disjuncts) {
      if (disjunct.is(Connective::Not) || disjunct.is(Connective::True))
        rule.body.push_back(negated(std::move(disjunct)));
      else if (!disjunct.is(Connective::False))
        rule.head.push_back(std::move(disjunct));
    }
  }
}

/// Each statement is tested as soon as the last of its atoms has a value.
class Enumeration {
 public:
  Enumeration(const Propositions& statements, const AtomList& atoms, Interpretation model, Run& run)
      : atoms_(atoms), model_(std::move(model)), run_(run), due_(atoms.size() + 1) {
    std::vector<std::size_t> position(model_.size(), 0);
    for (std::size_t i = 0; i < atoms.size(); ++i) position[atoms[i]] = i + 1;
    AtomList used;
    for (const Proposition& statement : statements) {
      used.clear();
      collect_atoms(statement, true, used);
      std::size_t last = 0;
      for (const std::size_t atom : used) last = std::max(last, position[atom]);
      due_[last].push_back(&statement);
    }
  }

  bool extend(std::size_t assigned, FunctionRef<bool(const Interpretation&)> visit) {
    run_.poll();
    if (!std::ranges::all_of(due_[assigned],
                             [&](const Proposition* statement) { return satisfies(model_, *statement); }))
      return true;
    if (assigned == atoms_.size()) return visit(model_);
    model_[atoms_[assigned]] = 0;
    if (!extend(assigned + 1, visit)) return false;
    model_[atoms_[assigned]] = 1;
    return extend(assigned + 1, visit);
  }

 private:
  const AtomList& atoms_;
  Interpretation model_;
  Run& run_;
  std::vector<std::vector<const Proposition*>> due_;
};

}  // namespace

Proposition connect(Connective kind, Propositions parts) {
  Proposition p;
  p.kind = kind;
  p.parts = std::move(parts);
  return p;
}
Proposition constant(bool value) { return connect(value ? Connective::True : Connective::False, {}); }
Proposition atomic(std::size_t atom) {
  Proposition p = connect(Connective::Atom, {});
  p.atom = atom;
  return p;
}

Proposition negated(Proposition p) {
  Proposition result = connect(Connective::Not, {});
  result.parts.push_back(std::move(p));
  return result;
}

Symbol aggregate_value(Aggregation function, const std::vector<Symbols>& tuples) {
  Symbols weights;
  std::int64_t sum = 0;
  for (const Symbols& tuple : tuples) {
    if (tuple.empty()) continue;
    weights.push_back(tuple[0]);
    const bool counts =
        function == Aggregation::Sum || (function == Aggregation::SumPlus && tuple[0] > Symbol::integer(0));
    if (counts && tuple[0].is_integer()) sum = checked_add(sum, tuple[0].number());
  }
  switch (function) {
    case Aggregation::Sum:
    case Aggregation::SumPlus: return Symbol::integer(sum);
    case Aggregation::Min: return weights.empty() ? Symbol::supremum() : std::ranges::min(weights);
    case Aggregation::Max: return weights.empty() ? Symbol::infimum() : std::ranges::max(weights);
    case Aggregation::PartialMin: return weights.empty() ? Symbol() : std::ranges::min(weights);
    case Aggregation::PartialMax: return weights.empty() ? Symbol() : std::ranges::max(weights);
    case Aggregation::Count:
    case Aggregation::Odd:
    case Aggregation::Even: break;
  }
  return Symbol::integer(std::ssize(tuples));
}

bool set_atom_holds(const Proposition& set_atom, const Interpretation& first, const Interpretation& second) {
  if (set_atom.is(Connective::Aggregate)) {
    const std::vector<Symbols> tuples = tuples_of(set_atom.set(), first);
    const Aggregation function = set_atom.function();
    if (is_parity(function)) return (tuples.size() % 2 == 1) == (function == Aggregation::Odd);
    const Symbol value = aggregate_value(function, tuples);
    return std::ranges::all_of(set_atom.bounds(), [&](const Proposition::Bound& bound) {
      return compare(value, bound.relation, bound.term);
    });
  }
  const std::vector<Symbols> left = tuples_of(set_atom.left(), first);
  const std::vector<Symbols> right = tuples_of(set_atom.right(), second);
  const Relation relation = set_atom.relation();
  if (set_atom.is(Connective::AggregatePair))
    return compare(aggregate_value(set_atom.left_function(), left), relation,
                   aggregate_value(set_atom.right_function(), right));
  if (left == right) return relation != Relation::Less;
  return relation != Relation::Equal && std::ranges::includes(right, left);
}

bool satisfies_all(const Interpretation& model, const Propositions& all) {
  return std::ranges::all_of(all, [&](const Proposition& p) { return satisfies(model, p); });
}

bool satisfies(const Interpretation& model, const Proposition& p) {
  switch (p.kind) {
    case Connective::True:
    case Connective::Choice: return true;
    case Connective::False: return false;
    case Connective::Atom: return model[p.atom] != 0;
    case Connective::Not: return !satisfies(model, p.operand());
    case Connective::And: return satisfies_all(model, p.parts);
    case Connective::Or:
      return std::ranges::any_of(p.parts, [&](const Proposition& part) { return satisfies(model, part); });
    case Connective::Implies: return !satisfies(model, p.antecedent()) || satisfies(model, p.consequent());
    case Connective::Iff: return satisfies(model, p.left()) == satisfies(model, p.right());
    case Connective::SetIntroduction: return satisfies(model, p.operand());
    case Connective::SecondOrder: return second_order_holds(p, model);
    case Connective::Binding:
    case Connective::Comparison:
    case Connective::Forall:
    case Connective::Exists:
    case Connective::Aggregate:
    case Connective::AggregatePair:
    case Connective::SetRelation:
    case Connective::Set:
    case Connective::Element: break;
  }
  return set_atom_holds(p, model, model);
}

void collect_atoms(const Proposition& p, bool through_negation, AtomList& atoms) {
  if (p.is(Connective::Atom)) atoms.push_back(p.atom);
  if (p.is(Connective::Not) && !through_negation) return;
  for (const Proposition& part : p.parts) collect_atoms(part, through_negation, atoms);
}

std::vector<Rule> rules_of(const Propositions& statements) {
  std::vector<Rule> rules;
  for (const Proposition& statement : statements) add_rules(statement, {}, rules);
  return rules;
}

Proposition as_implication(const Rule& rule) {
  Proposition result = connect(Connective::Implies, {});
  result.parts.push_back(connect(Connective::And, rule.body));
  result.parts.push_back(connect(Connective::Or, rule.head));
  return result;
}

bool for_each_model(const Propositions& statements, const AtomList& atoms, Interpretation model, Run& run,
                    FunctionRef<bool(const Interpretation&)> visit) {
  return Enumeration(statements, atoms, std::move(model), run).extend(0, visit);
}

bool has_smaller_model(const Propositions& statements, const Interpretation& model, const AtomList& minimized,
                       const AtomList& varied, Run& run) {
  AtomList held;
  std::ranges::copy_if(minimized, std::back_inserter(held),
                       [&](std::size_t atom) { return model[atom] != 0; });
  if (held.empty()) return false;
  AtomList atoms = held;
  atoms.insert(atoms.end(), varied.begin(), varied.end());
  return !for_each_model(statements, atoms, model, run, [&](const Interpretation& other) {
    return std::ranges::all_of(held, [&](std::size_t atom) { return other[atom] != 0; });
  });
}

}  // namespace smcirc::reference
