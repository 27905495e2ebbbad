// Each predicate of the component gets one argument as its level. Along a dependency the level either is the
// very same term, or moves strictly towards a bound. Dependencies of the first kind form no cycle of
// predicates, so an infinite chain would have infinitely many of the second, which the bound rules out.
#include "tasks/equiv/steps/steps.hpp"

#include <algorithm>

#include "language/logic/dependencies.hpp"
#include "language/logic/first_order.hpp"
#include "language/transform/support.hpp"

namespace smcirc {

namespace {

Term integer_bound() { return placeholder_term(Name("bound on integers")); }

/// The head depends positively on the atom wherever the condition holds.
struct Use {
  Formula head;
  Formula atom;
  Formula condition;
};

/// False if the component occurs positively in a place that is neither conjunct, disjunct nor under ∃.
bool add_uses(const Formula& f, const Use& around, const Predicates& component, std::vector<Use>& uses) {
  if (f.is(Connective::Not) || !mentions(f, component)) return true;
  if (f.is(Connective::Atom))
    uses.push_back({around.head, f, around.condition});
  else if (!f.is(Connective::And) && !f.is(Connective::Or) && !f.is(Connective::Exists))
    return false;
  return std::ranges::all_of(f.parts, [&](const Formula& part) {
    return add_uses(
        part,
        {around.head, {}, f.is(Connective::And) ? around.condition : conjunction(around.condition, part)},
        component, uses);
  });
}

std::optional<std::vector<Use>> uses_in(const Program& program, const Predicates& component,
                                        const Conditions& conditions) {
  std::vector<Use> uses;
  for (const ProofRule& rule : program.rules()) {
    if (!rule.defines_any(component)) continue;
    const std::optional<PlainRule> plain = as_plain_rule(rule.sentence, rule.heads);
    if (!conditions.met(Condition::PlainRecursion, plain.has_value())) return std::nullopt;
    if (!plain) continue;
    const Formula body = conjunction(plain->body);
    for (const Formula& head : plain->heads)
      if (component.contains(head.predicate()) &&
          !conditions.met(Condition::PlainRecursion,
                          add_uses(body, {head, {}, conjunction(body, head)}, component, uses)))
        return std::nullopt;
  }
  return uses;
}

/// The c of `X+c`, `X-c` or `X`.
std::optional<std::int64_t> offset_of(const Term& term) {
  if (term.is_variable()) return 0;
  if (term.kind != Term::Kind::Operation || (term.op != Operator::Add && term.op != Operator::Subtract) ||
      !term.arguments[0].is_variable() || !term.arguments[1].is_integer() ||
      term.arguments[1].symbol.number() == INT64_MIN)
    return std::nullopt;
  return term.arguments[1].symbol.number() * (term.op == Operator::Add ? 1 : -1);
}

/// A guess, to spare Z3 the hopeless cases.
bool could_move(const Term& from, const Term& to, const Formula& condition, bool falls) {
  const std::optional<std::int64_t> a = offset_of(from);
  const std::optional<std::int64_t> b = offset_of(to);
  if (a && b && variables_of(from) == variables_of(to)) return falls ? *b < *a : *a < *b;
  if (computes(from) || computes(to) || (from.is_integer() && to.is_integer())) return true;
  return any_subformula(condition, [&](const Formula& f) {
    const Names compared = f.is(Connective::Comparison) ? free_variables(f) : Names();
    return f.is(Connective::Comparison) && f.relation() != Relation::NotEqual &&
           (compared.contains(from.name) || compared.contains(to.name));
  });
}

using Levels = std::map<Predicate, std::size_t>;

std::optional<Measure> measure_by(const Levels& levels, bool falls, const std::vector<Use>& uses,
                                  const Conditions& conditions) {
  const auto number_of = [&](const Formula& f) {
    return static_cast<std::uint32_t>(std::distance(levels.begin(), levels.find(f.predicate())));
  };
  std::vector<Edge> level_edges;
  Formulas moves;
  for (const Use& use : uses) {
    const Term& from = use.head.terms[levels.at(use.head.predicate())];
    const Term& to = use.atom.terms[levels.at(use.atom.predicate())];
    if (from == to) {
      level_edges.emplace_back(number_of(use.head), number_of(use.atom));
      continue;
    }
    if (!could_move(from, to, use.condition, falls)) return std::nullopt;
    const Relation onwards = falls ? Relation::Less : Relation::Greater;
    const Term end =
        falls ? Term::binary(Operator::Subtract, Term::integer(0), integer_bound()) : integer_bound();
    moves.push_back(universal_closure(
        implication(use.condition, conjunction(comparison(as_integer(to), onwards, as_integer(from)),
                                               comparison(end, onwards, as_integer(from))))));
  }
  if (!conditions.met(Condition::LevelsMove,
                      std::ranges::count(Components(levels.size(), level_edges).cyclic, true) == 0))
    return std::nullopt;
  return Measure{levels, falls, conjunction(std::move(moves))};
}

void add_ground_numbers(const Term& term, Terms& numbers) {
  if (is_ground(term) && !contains(term, Term::Kind::Interval) &&
      (term.is_integer() || term.kind == Term::Kind::Operation)) {
    if (std::ranges::count(numbers, term) == 0) numbers.push_back(term);
    return;
  }
  for (const Term& argument : term.arguments) add_ground_numbers(argument, numbers);
}

}  // namespace

std::vector<Measure> measures_for(const Program& program, const Predicates& component,
                                  const Conditions& conditions) {
  constexpr std::size_t most_tried = 4096;
  constexpr std::size_t most_kept = 3;
  const std::optional<std::vector<Use>> uses = uses_in(program, component, conditions);
  std::vector<Measure> measures;
  if (!uses || std::ranges::count(component, 0U, &Predicate::arity) > 0) return measures;
  for (std::size_t choice = 0; choice < most_tried && measures.size() < most_kept; ++choice) {
    Levels levels;
    std::size_t digits = choice;
    for (const Predicate& predicate : component) {  // The last arguments first, as that is where times stand.
      levels[predicate] = predicate.arity - 1 - digits % predicate.arity;
      digits /= predicate.arity;
    }
    if (digits > 0) break;
    for (const bool falls : {true, false})
      if (std::optional<Measure> measure = measure_by(levels, falls, *uses, conditions))
        measures.push_back(std::move(*measure));
  }
  return measures;
}

Formulas bounds_on_integers(const Program& program, const Predicates& inputs) {
  const auto is_bounded = [](const Term& term) {
    constexpr std::int64_t margin = 1000;  // For levels such as T-2. Any margin is sound.
    const Term distance =
        Term::binary(Operator::Add, Term::unary(Operator::Absolute, term), Term::integer(margin));
    return implication(is_integer(term), comparison(distance, Relation::Less, integer_bound()));
  };
  Formulas bounds;
  Terms numbers;
  for (const ProofRule& rule : program.rules())
    visit(rule.sentence, [&](const Formula& f) {
      for (const Term& term : f.terms) add_ground_numbers(term, numbers);
    });
  for (const Term& number : numbers) bounds.push_back(is_bounded(number));
  for (const Predicate& input : inputs) {
    const Formula fact = any_atom_of(input);
    for (const Term& argument : fact.terms)
      bounds.push_back(universal_closure(implication(fact, is_bounded(argument))));
  }
  return bounds;
}

}  // namespace smcirc
