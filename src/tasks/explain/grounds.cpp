// A quantifier is the conjunction or disjunction of its instances. Those are found by grounding, and they
// include every instance that could matter in any model, and not just in this one: a universal is true
// because each of those is.
#include "tasks/explain/grounds.hpp"

#include <algorithm>

#include "engine/ground/derivations.hpp"
#include "engine/ground/ground.hpp"
#include "engine/ground/print.hpp"
#include "language/logic/normal_form.hpp"
#include "language/logic/restriction.hpp"
#include "language/logic/rule.hpp"
#include "language/logic/second_order.hpp"

namespace smcirc {

namespace {

/// Stands for the theory's universe, which the facts of a question would change.
Predicate members_predicate() { return {Name("$member"), 1}; }

/// Before the name of a predicate, for the atoms that grounding has not ruled out.
constexpr std::string_view possibly = "$possibly ";

Formula with_values_in(const Formula& f, const Substitution& values) {
  Formula made = substitute(f, values);
  rewrite(made, [](Formula& g) {
    for (Term& term : g.terms) try {
        fold(term);
      } catch (const Overflow&) {
        continue;  // It has no value, like 1/0.
      }
  });
  return made;
}

bool comparison_holds(const Formula& f) {
  const Term& left = f.left_term();
  const Term& right = f.right_term();
  if (!left.is_value()) return false;
  if (right.kind != Term::Kind::Interval)
    return right.is_value() && holds(left.symbol, f.relation(), right.symbol);
  return left.is_integer() && std::ranges::all_of(right.arguments, &Term::is_integer) &&
         right.arguments[0].symbol <= left.symbol && left.symbol <= right.arguments[1].symbol;
}

/// That some occurrence in the body can be the atom, as far as these variables tell.
Formula can_mention(const Formula& body, const std::vector<Name>& variables, Symbol atom) {
  const Names known(variables.begin(), variables.end());
  Formulas ways;
  visit(body, [&](const Formula& f) {
    if (!f.is(Connective::Atom) || f.predicate() != Predicate{atom.name(), atom.arguments().size()}) return;
    Formulas same;
    for (std::size_t i = 0; i < f.terms.size(); ++i)
      if (std::ranges::includes(known, variables_of(f.terms[i])))
        same.push_back(comparison(f.terms[i], Relation::Equal, Term::value(atom.arguments()[i])));
    ways.push_back(conjunction(std::move(same)));
  });
  return disjunction(std::move(ways));
}

/// Which members of a set matter: for a count with limits on one side, only those in it or only the others.
std::optional<bool> members_that_matter(const Formula& f, bool value) {
  if (!f.is(Connective::Aggregate) || f.function() != Aggregation::Count) return std::nullopt;
  for (const bool lower : {true, false})
    if (std::ranges::all_of(f.bounds(), [&](const Formula::Bound& bound) {
          return is_order(bound.relation) && is_lower_limit(bound.relation) == lower;
        }))
      return lower == value;
  return std::nullopt;
}

Grounds each_once(Grounds grounds) {
  std::set<Fact> seen;
  std::erase_if(grounds, [&](const Ground& one) { return !seen.insert(one.fact).second; });
  return grounds;
}

}  // namespace

std::optional<Symbol> ground_atom_of(const Formula& f) {
  if (!f.is(Connective::Atom) || !std::ranges::all_of(f.terms, &Term::is_value)) return std::nullopt;
  return as_term(f).symbol;
}

Formula GroundsFinder::prepared(const Formula& statement) {
  Formula whole = normal_form(statement);
  rename_in(whole, {{universe_predicate(), members_predicate().name}});
  return whole;
}

bool GroundsFinder::is_closed(Symbol atom) const {
  return subject_.theory.closed.contains({atom.name(), atom.arguments().size()});
}

bool GroundsFinder::is_static(const Formula& f) const {
  return std::ranges::all_of(predicates_of(f), [&](const Predicate& p) {
    return p.name.is_internal() || subject_.theory.closed.contains(p);
  });
}

std::vector<std::set<Symbols>> GroundsFinder::answers(const std::vector<Output>& questions) {
  Theory asked;
  asked.blocks.resize(1);
  asked.display.terms = questions;
  for (const Output& question : questions) collect_predicates(question.condition, asked.closed);
  for (const Predicate& predicate : asked.closed) {
    const bool asks_possible = predicate.name.text().starts_with(possibly);
    Predicate own = predicate == members_predicate() ? universe_predicate() : predicate;
    if (asks_possible) own.name = Name(predicate.name.text().substr(possibly.size()));
    const auto table = subject_.ground.tables.find(own);
    for (Table::Row row = 0; table != subject_.ground.tables.end() && row < table->second.size(); ++row)
      if (asks_possible || model_.holds(table->second.value(row)))
        asked.definitions.push_back({formula_of(predicate.name, table->second.row(row)), {}});
  }
  Run quiet = subject_.context.run.quiet();
  GroundOptions options;
  options.arithmetic = Arithmetic::Tentative;
  std::vector<std::set<Symbols>> all(questions.size());
  for (const auto& [term, condition] : ground(asked, options, quiet).shown_terms)
    if (condition.is_true())
      all.at(static_cast<std::size_t>(term.arguments()[0].number()))
          .emplace(term.arguments().begin() + 1, term.arguments().end());
  return all;
}

/// A condition that no model changes, without which `f` cannot have that value. Only if it `prunes` does it
/// use that an underivable atom is false, as that atom is then not among the grounds.
Formula GroundsFinder::needed_for(const Formula& f, bool value, bool prunes) const {
  const auto joined_as = [](bool all, Formulas parts) {
    return all ? conjunction(std::move(parts)) : disjunction(std::move(parts));
  };
  if (f.is(Connective::Not)) return needed_for(f.operand(), !value, prunes);
  if (f.is(Connective::Implies))
    return joined_as(!value,
                     {needed_for(f.antecedent(), !value, prunes), needed_for(f.consequent(), value, prunes)});
  if (f.is(Connective::Iff) && !value)
    return disjunction({needed_for(f.left(), true, prunes), needed_for(f.right(), true, prunes)});
  if (f.is(Connective::And) || f.is(Connective::Or)) {
    Formulas parts;
    for (const Formula& part : f.parts) parts.push_back(needed_for(part, value, prunes));
    return joined_as(f.is(Connective::And) == value, std::move(parts));
  }
  if (f.is(value ? Connective::Exists : Connective::Forall))
    return exists(f.variables, needed_for(f.body(), value, prunes));
  if (is_static(f) && !f.is(Connective::Choice)) return value ? f : negation(f);
  if (!f.is(Connective::Atom) || !value) return truth(true);
  const auto ranges = subject_.theory.ranges.find(f.predicate());
  if (ranges == subject_.theory.ranges.end() && (!prunes || free_variables(f).empty())) return truth(true);
  if (ranges == subject_.theory.ranges.end())
    return atom(Name(std::string(possibly) + f.name.text()), f.terms);
  FreshVariables fresh(f);
  return within(f, ranges->second, fresh);
}

/// The instances of the body that could have that value, and that meet `also`.
Formulas GroundsFinder::instances(const std::vector<Name>& variables, const Formula& body, bool value,
                                  const Formula& also) {
  if (variables.empty()) return {body};
  const auto restricts = [&](const Formula& f) {
    Names bound;
    add_restricted(f, bound);
    return std::ranges::all_of(variables, [&](Name variable) { return bound.contains(variable); });
  };
  Formula condition = conjunction(also, needed_for(body, value, false));
  if (variables.size() > 1 || !restricts(condition))
    condition = conjunction(also, needed_for(body, value, true));
  // Only a set atom can have restricted the others, as in `N = #count{...}`.
  if (!restricts(condition))
    for (const Formula* part : value ? conjuncts(body) : as_rule(body).body)
      if (has_set_atom(*part)) condition = conjunction(std::move(condition), *part);
  Formulas found = instances_where(variables, body, std::move(condition));
  return found.empty() && value ? instances_outside_sorts(variables, body) : found;
}

/// Where the sorts leave no instance that could be true, one that they rule out shows why.
Formulas GroundsFinder::instances_outside_sorts(const std::vector<Name>& variables, const Formula& body) {
  Formulas fixed;
  for (const Formula* part : conjuncts(body))
    if (is_static(*part))
      fixed.push_back(*part);
    else if (!part->is(Connective::Atom) || !subject_.theory.ranges.contains(part->predicate()))
      return {};
  if (!uses_calculus(subject_.theory) || fixed.size() == conjuncts(body).size()) return {};
  Formula condition = conjunction(std::move(fixed));
  Names bound;
  add_restricted(condition, bound);
  if (!std::ranges::all_of(variables, [&](Name variable) { return bound.contains(variable); })) return {};
  Formulas found = instances_where(variables, body, std::move(condition));
  if (found.size() > 1) found.resize(1);
  return found;
}

Formulas GroundsFinder::instances_where(const std::vector<Name>& variables, const Formula& body,
                                        Formula condition) {
  Terms parts = as_terms(variables);
  parts.insert(parts.begin(), Term::integer(0));
  const std::vector<std::set<Symbols>> found =
      answers({{{Term::function(Name("answer"), std::move(parts))}, std::move(condition), {}}});
  Formulas made;
  for (const Symbols& answer : found[0]) {
    Substitution values;
    for (std::size_t i = 0; i < variables.size(); ++i) values[variables[i]] = Term::value(answer[i]);
    made.push_back(with_values_in(body, values));
  }
  return made;
}

std::pair<std::size_t, std::size_t> GroundsFinder::cost_of(const Grounds& grounds, Avoided avoided) const {
  std::pair<std::size_t, std::size_t> cost;
  for (const Ground& one : grounds) {
    cost.first += avoided(one.fact.atom) ? 1U : 0U;
    cost.second += is_closed(one.fact.atom) ? 0U : 1U;
  }
  return cost;
}

/// Each answer takes a search, so after some the rest pass as forced.
bool GroundsFinder::is_accidental(const Fact& fact) {
  constexpr std::size_t most_searches = 64;
  const Ref value = subject_.value_of(fact.atom);
  if (value.is_constant()) return false;
  if (const auto known = is_accidental_.find(fact); known != is_accidental_.end()) return known->second;
  if (is_accidental_.size() >= most_searches) return false;
  return is_accidental_[fact] = rivals_have_(fact.value ? !value : value);
}

std::size_t GroundsFinder::least_accidental(std::size_t alternatives,
                                            FunctionRef<Grounds(std::size_t)> grounds_for) {
  constexpr std::size_t most_compared = 16;
  if (!rivals_have_ || alternatives < 2) return 0;
  std::size_t best = 0;
  std::ptrdiff_t fewest = PTRDIFF_MAX;
  for (std::size_t i = 0; i < std::min(alternatives, most_compared) && fewest > 0; ++i) {
    const std::ptrdiff_t count =
        std::ranges::count_if(grounds_for(i), [&](const Ground& one) { return is_accidental(one.fact); });
    if (count >= fewest) continue;
    best = i;
    fewest = count;
  }
  return best;
}

/// One part with the `decisive` value is enough, and the others are no reasons. Without one, all are needed.
GroundsFinder::Verdict GroundsFinder::junction(std::vector<Verdict> parts, bool decisive, Avoided avoided) {
  std::vector<std::pair<std::pair<std::size_t, std::size_t>, std::size_t>> enough;  // Costs and positions.
  for (std::size_t i = 0; i < parts.size(); ++i)
    if (parts[i].value == decisive) enough.emplace_back(cost_of(parts[i].grounds, avoided), i);
  if (!enough.empty()) {
    std::ranges::sort(enough);
    std::erase_if(enough,
                  [least = enough[0].first.first](const auto& one) { return one.first.first > least; });
    const std::size_t best =
        least_accidental(enough.size(), [&](std::size_t i) { return parts[enough[i].second].grounds; });
    return std::move(parts[enough[best].second]);
  }
  Verdict whole{!decisive, {}};
  for (const Verdict& part : parts)
    whole.grounds.insert(whole.grounds.end(), part.grounds.begin(), part.grounds.end());
  return whole;
}

GroundsFinder::Verdict GroundsFinder::verdict_on_atom(const Formula& f) {
  const std::optional<Symbol> atom = ground_atom_of(f);
  if (!atom) return {};
  const Name name = f.predicate() == members_predicate() ? universe_predicate().name : f.name;
  const bool value = model_.holds(subject_.ground.value_of(name, atom->arguments()));
  return {value, name.is_internal() ? Grounds() : Grounds{{{*atom, value}}}};
}

GroundsFinder::Verdict GroundsFinder::verdict_on_set_atom(const Formula& f, Avoided avoided) {
  Verdict whole{!answers({{{Term::function(Name("answer"), {Term::integer(0)})}, f, {}}})[0].empty(), {}};
  if (is_static(f)) return whole;
  const std::optional<bool> matters = members_that_matter(f, whole.value);
  for (const Formula& set : f.parts)
    for (const Formula& member : set.parts)
      for (const Formula& condition : instances(member.variables, member.body(), true, truth(true)))
        if (const Verdict part = verdict_on(condition, avoided); matters.value_or(part.value) == part.value)
          whole.grounds.insert(whole.grounds.end(), part.grounds.begin(), part.grounds.end());
  return whole;
}

GroundsFinder::Verdict GroundsFinder::verdict_on(const Formula& f, Avoided avoided) {
  subject_.context.run.poll();
  const auto verdicts_on = [&](const Formulas& parts) {
    std::vector<Verdict> all;
    for (const Formula& part : parts) all.push_back(verdict_on(part, avoided));
    return all;
  };
  const auto among = [&](const Formulas& parts, bool decisive) {
    Verdict whole = junction(verdicts_on(parts), decisive, avoided);
    if (whole.value == decisive && cost_of(whole.grounds, avoided).second == 0)
      for (Ground& one : whole.grounds) one.decides = true;
    return whole;
  };
  switch (f.kind) {
    case Connective::Atom: return verdict_on_atom(f);
    case Connective::Comparison: return {comparison_holds(f), {}};
    case Connective::Not: {
      Verdict opposite = verdict_on(f.operand(), avoided);
      return {!opposite.value, std::move(opposite.grounds)};
    }
    case Connective::And:
    case Connective::Or: return among(f.parts, f.is(Connective::Or));
    case Connective::Implies: {
      std::vector<Verdict> sides = verdicts_on(f.parts);
      sides[0].value = !sides[0].value;
      return junction(std::move(sides), true, avoided);
    }
    case Connective::Iff: {
      std::vector<Verdict> sides = verdicts_on(f.parts);
      sides[0].grounds.insert(sides[0].grounds.end(), sides[1].grounds.begin(), sides[1].grounds.end());
      return {sides[0].value == sides[1].value, std::move(sides[0].grounds)};
    }
    case Connective::Forall:
    case Connective::Exists: {
      const bool decisive = f.is(Connective::Exists);
      if (f.variables.empty()) return verdict_on(f.body(), avoided);
      return among(instances(f.variables, f.body(), decisive, truth(true)), decisive);
    }
    case Connective::Aggregate:
    case Connective::AggregatePair:
    case Connective::SetRelation: return verdict_on_set_atom(f, avoided);
    case Connective::SetIntroduction: return verdict_on(f.operand(), avoided);
    case Connective::True:
    case Connective::Choice: return {true, {}};
    case Connective::False: return {};
    case Connective::Set:
    case Connective::Element:
    case Connective::SecondOrder:
    case Connective::Binding: break;
  }
  throw std::logic_error("a condition of a story is no first-order formula");
}

Grounds GroundsFinder::grounds_of(const Formula& sentence, Avoided avoided) {
  return each_once(verdict_on(with_values_in(sentence, {}), avoided).grounds);
}

std::optional<Grounds> GroundsFinder::grounds_against(const Statement& statement, Symbol atom,
                                                      Avoided avoided) {
  if (is_second_order(statement.formula)) return std::nullopt;
  std::vector<Verdict> all;
  for (const Formula& piece : split_conjunctions(prepared(statement.formula))) {
    std::vector<Name> variables;
    const Formula* body = &piece;
    for (; body->is(Connective::Forall); body = &body->body())
      variables.insert(variables.end(), body->variables.begin(), body->variables.end());
    const Formula also = atom.is_defined() ? can_mention(*body, variables, atom) : truth(true);
    for (const Formula& instance : instances(variables, *body, false, also)) {
      const Formula sentence = with_values_in(instance, {});
      // An instance that holds is worth no search.
      if (GroundsFinder(subject_, model_).verdict_on(sentence, avoided).value) continue;
      Verdict one = verdict_on(sentence, avoided);
      if (!atom.is_defined() ||
          std::ranges::any_of(one.grounds, [&](const Ground& ground) { return ground.fact.atom == atom; }))
        all.push_back(std::move(one));
    }
  }
  Verdict whole = junction(std::move(all), false, avoided);
  return whole.value ? std::nullopt : std::optional(each_once(std::move(whole.grounds)));
}

}  // namespace smcirc
