// A body is put to the model one condition after another, by grounding each of its beginnings over the
// model's atoms as facts. An answer to one beginning that the next does not extend is a blocked instance.
#include "tasks/explain/instances.hpp"

#include <algorithm>

#include "language/logic/dependencies.hpp"
#include "language/logic/print.hpp"
#include "language/logic/representation.hpp"
#include "language/logic/restriction.hpp"
#include "language/logic/rule.hpp"
#include "language/logic/second_order.hpp"
#include "language/transform/support.hpp"
#include "tasks/event_calculus/vocabulary.hpp"
#include "tasks/explain/clash.hpp"

namespace smcirc {

namespace {

/// A condition that the user did not write: a sort, the universe, or that a term has a value.
bool is_implicit(const Formula& f) {
  return (f.is(Connective::Atom) && f.name.is_internal()) ||
         (f.is_equation() && f.left_term() == f.right_term());
}

Formula plain_literal(Formula f) {
  while ((f.is_scope() && f.variables.empty()) || (f.is(Connective::Not) && f.operand().is(Connective::Not) &&
                                                   f.operand().operand().is(Connective::Not)))
    f = Formula(f.is_scope() ? f.body() : f.operand().operand());
  return f;
}

/// With the values in place and folded, and without implicit conditions within it.
Formula instance_of(const Formula& f, const Substitution& values) {
  Formula made = substitute(f, values);
  rewrite(made, [](Formula& g) {
    for (Term& term : g.terms) fold(term);
    if (g.is(Connective::Atom) && is_implicit(g))
      g = truth(true);
    else if (g.is(Connective::And))
      g = conjunction(std::move(g.parts));
    else if (g.is(Connective::Implies) && g.antecedent().is(Connective::True))
      g = Formula(std::move(g.consequent()));
  });
  return made;
}

}  // namespace

bool may_have_value(const Term& term, Symbol value) {
  if (!value.is_defined()) return true;
  if (term.is_value()) return term.symbol == value;
  if (term.kind != Term::Kind::Function) return true;
  return value.kind() == Symbol::Kind::Function && value.name() == term.name &&
         std::ranges::equal(term.arguments, value.arguments(), may_have_value);
}

CitedStatement RuleInstance::cited() const {
  Formulas heads = other_heads;
  heads.insert(heads.begin(), chooses ? choice(head) : head);
  const Formula whole = provided(conjunction(body), disjunction(std::move(heads)));
  const Place place = place_of(statement->where);
  const bool is_written_as_rule = place.text.find(":-") != std::string::npos;
  return {place, body.empty() && free_variables(statement->formula).empty()
                     ? ""
                     : (is_written_as_rule ? statement_text : sentence_text)(whole)};
}

Instances::Instances(Subject& subject, GroundsFinder& grounds) : subject_(subject), grounds_(grounds) {
  for (const Statement& statement : subject.theory.definitions) add_readings(statement, false);
  for (const Block& block : subject.theory.blocks)
    for (const Statement& statement : block.statements)
      add_readings(statement, block.semantics == Semantics::Circ);
}

// Under circumscription `B & not p -> q` concludes p just as well.
void Instances::add_readings(const Statement& statement, bool is_classical) {
  constexpr std::size_t largest = 10'000;
  subject_.context.run.poll();
  if (!is_written_by_user(statement) || is_second_order(statement.formula) ||
      expanded_size(statement.formula) > largest)
    return;
  Formula whole = without_equivalences(GroundsFinder::prepared(statement.formula));
  rename_apart(whole);
  for (const Formula& piece : split_conjunctions(whole)) {
    const Predicates heads = head_predicates(piece);
    const std::optional<PlainRule> rule = as_plain_rule(piece, heads);
    if (!rule) {
      for (const Predicate& head : heads) readings_.insert({head, {&statement, {}, {}, false, {}}});
      continue;
    }
    Formulas body;
    for (const Formula& part : rule->body) body.push_back(plain_literal(part));
    std::erase(body, negation(truth(false)));
    for (std::size_t i = 0; i < rule->heads.size(); ++i) {
      Formulas others = rule->heads;
      others.erase(others.begin() + static_cast<std::ptrdiff_t>(i));
      readings_.insert(
          {rule->heads[i].predicate(), {&statement, rule->heads[i], std::move(others), rule->chooses, body}});
    }
    for (std::size_t i = 0; is_classical && !rule->chooses && i < body.size(); ++i) {
      if (!body[i].is(Connective::Not) || !body[i].operand().is(Connective::Atom) ||
          role_in_calculus(subject_.theory, body[i].operand().predicate()) != CalculusRole::None)
        continue;
      Formulas rest = body;
      rest.erase(rest.begin() + static_cast<std::ptrdiff_t>(i));
      readings_.insert({body[i].operand().predicate(),
                        {&statement, body[i].operand(), rule->heads, false, std::move(rest)}});
    }
  }
}

/// The positions of the conditions, so that each has its variables bound or binds them. Static ones go first,
/// and then those that have most to do with what is known.
std::vector<std::size_t> Instances::order_of(const Formulas& body, Names bound, bool static_only) const {
  std::vector<std::size_t> order;
  const auto next = [&](bool must_be_static, bool must_be_ready) -> std::optional<std::size_t> {
    std::optional<std::size_t> best;
    int best_fit = -1;
    for (std::size_t i = 0; i < body.size(); ++i) {
      Names after = bound;
      add_restricted(body[i], after);
      const Names own = free_variables(body[i]);
      if (std::ranges::count(order, i) > 0 || (must_be_static && !grounds_.is_static(body[i])) ||
          (must_be_ready && !std::ranges::includes(after, own)))
        continue;
      const int fit = std::ranges::includes(bound, own)
                          ? 2
                          : static_cast<int>(body[i].is_equation() || std::ranges::any_of(own, [&](Name v) {
                                               return bound.contains(v);
                                             }));
      if (fit > best_fit) std::tie(best, best_fit) = std::pair(i, fit);
    }
    return best;
  };
  for (;;) {
    std::optional<std::size_t> chosen = next(true, true);
    if (!chosen && !static_only) chosen = next(false, true);
    if (!chosen && !static_only) chosen = next(false, false);
    if (!chosen) return order;
    bound.merge(free_variables(body[order.emplace_back(*chosen)]));
  }
}

void Instances::add_instances(const Reading& reading, const Symbols& arguments, bool unconditionally,
                              std::vector<RuleInstance>& found) {
  // Matching the head is a condition like the others, as `p(X+1)` can be matched only once X is known, or by
  // solving.
  Formulas body;
  for (std::size_t i = 0; i < arguments.size(); ++i)
    if (arguments[i].is_defined())
      body.push_back(comparison(reading.head.terms[i], Relation::Equal, Term::value(arguments[i])));
  const std::size_t matches = body.size();
  body.insert(body.end(), reading.body.begin(), reading.body.end());
  const std::vector<std::size_t> order = order_of(body, {}, unconditionally);

  std::vector<Name> variables;
  Formulas beginning;
  std::vector<Output> questions;
  for (const std::size_t position : order) {
    for (const Name variable : free_variables(beginning.emplace_back(body[position])))
      if (std::ranges::count(variables, variable) == 0) variables.push_back(variable);
    Terms parts = as_terms(variables);
    parts.insert(parts.begin(), Term::integer(std::ssize(questions)));
    questions.push_back({{Term::function(Name("answer"), std::move(parts))},
                         conjunction(beginning),
                         reading.statement->where});
  }
  std::vector<std::set<Symbols>> reached = grounds_.answers(questions);
  reached.insert(reached.begin(), {Symbols()});

  for (std::size_t done = unconditionally ? order.size() : 0; done <= order.size(); ++done) {
    const bool is_blocked = done < order.size();
    if (is_blocked && (order[done] < matches || is_implicit(body[order[done]]))) continue;
    for (const Symbols& answer : reached[done]) {
      if (is_blocked) {
        const auto longer = reached[done + 1].lower_bound(answer);
        if (longer != reached[done + 1].end() && std::equal(answer.begin(), answer.end(), longer->begin()))
          continue;
      }
      Substitution values;
      for (std::size_t i = 0; i < answer.size(); ++i) values[variables[i]] = Term::value(answer[i]);
      RuleInstance& made = found.emplace_back(RuleInstance{
          reading.statement, instance_of(reading.head, values), {}, reading.chooses, {}, {}, done});
      for (const Formula& other : reading.other_heads) made.other_heads.push_back(instance_of(other, values));
      made.tested = substitute(is_blocked ? body[order[done]] : conjunction(reading.body), values);
      const Names unbound = free_variables(made.tested);
      made.tested = exists({unbound.begin(), unbound.end()}, std::move(made.tested));
      for (std::size_t i = matches; i < body.size(); ++i) {
        const auto turn = static_cast<std::size_t>(std::ranges::find(order, i) - order.begin());
        if (is_implicit(body[i]) || (turn < done && body[i].is(Connective::Comparison))) continue;
        if (is_blocked && turn == done) made.blocked = made.body.size();
        made.body.push_back(instance_of(body[i], values));
      }
    }
  }
}

std::vector<RuleInstance> Instances::concluding(Name predicate, const Symbols& arguments,
                                                bool unconditionally) {
  std::vector<RuleInstance> found;
  const auto [first, last] = readings_.equal_range({predicate, arguments.size()});
  for (auto entry = first; entry != last; ++entry) {
    const Reading& reading = entry->second;
    try {
      if (!reading.head.is(Connective::Atom))
        found.push_back({reading.statement});
      else if (std::ranges::equal(reading.head.terms, arguments, may_have_value))
        add_instances(reading, arguments, unconditionally, found);
    } catch (const Overflow&) {
      continue;  // No instance has such a term.
    }
  }
  return found;
}

}  // namespace smcirc
