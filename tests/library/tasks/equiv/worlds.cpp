#include "tasks/equiv/worlds.hpp"

#include "engine/ground/presentation.hpp"
#include "language/logic/restriction.hpp"

namespace smcirc::test {
namespace {

Symbol value_of(Term term) {
  fold(term);
  return term.is_value() ? term.symbol : Symbol();
}

bool comparison_holds(const Formula& f) {
  const Symbol left = value_of(f.left_term());
  if (f.right_term().kind != Term::Kind::Interval) {
    const Symbol right = value_of(f.right_term());
    return left.is_defined() && right.is_defined() && smcirc::holds(left, f.relation(), right);
  }
  const Symbol low = value_of(f.right_term().arguments[0]);
  const Symbol high = value_of(f.right_term().arguments[1]);
  return left.is_defined() && low.is_defined() && high.is_defined() && low <= left && left <= high;
}

bool aggregate_holds(const Worlds::Ground& f, Bits here, Bits there) {
  std::set<Symbols> members;
  for (std::size_t i = 0; i < f.parts.size(); ++i)
    if (holds(f.parts[i], here, there)) members.insert(f.tuples[i]);
  std::int64_t value = 0;
  for (const Symbols& tuple : members) value += f.function == Aggregation::Count ? 1 : tuple[0].number();
  return std::ranges::all_of(f.bounds, [&](const auto& bound) {
    return smcirc::holds(Symbol::integer(value), bound.first, bound.second);
  });
}

}  // namespace

Worlds::Worlds(std::int64_t low, std::int64_t high) {
  for (; low <= high; ++low) domain_.push_back(Symbol::integer(low));
}

Bits Worlds::bit_of(Symbol atom) {
  if (bits_.size() >= 31) throw std::runtime_error("too many atoms for brute force");
  return bits_.emplace(atom, Bits{1} << bits_.size()).first->second;
}

void Worlds::for_each_instance(const Formula& scope, const std::function<void(const Formula&)>& visit) {
  if (scope.variables.empty()) return visit(scope);
  Formula rest = scope;
  rest.variables.pop_back();
  for (const Symbol value : domain_)
    for_each_instance(substitute(rest, {{scope.variables.back(), Term::value(value)}}), visit);
}

Worlds::Ground Worlds::ground(const Formula& sentence) {
  Ground made{sentence.kind};
  if (sentence.is(Connective::Comparison))
    return {comparison_holds(sentence) ? Connective::True : Connective::False};
  if (sentence.is(Connective::Atom)) {
    if (!std::ranges::all_of(sentence.terms,
                             [&](const Term& t) { return std::ranges::count(domain_, value_of(t)) > 0; }))
      return {Connective::False};
    if (sentence.predicate() == universe_predicate()) return {Connective::True};
    made.atom = bit_of(as_term(sentence).symbol);
  } else if (sentence.is_scope()) {
    made.kind = sentence.is(Connective::Forall) ? Connective::And : Connective::Or;
    for_each_instance(sentence, [&](const Formula& one) { made.parts.push_back(ground(one.body())); });
  } else if (sentence.is(Connective::Aggregate)) {
    made.function = sentence.function();
    for (const auto& [relation, bound] : sentence.bounds())
      made.bounds.emplace_back(relation, value_of(bound));
    for (const Formula& member : sentence.set().parts)
      for_each_instance(member, [&](const Formula& one) {
        made.parts.push_back(ground(one.body()));
        std::ranges::transform(one.terms, std::back_inserter(made.tuples.emplace_back()), value_of);
      });
  } else {
    for (const Formula& part : sentence.parts) made.parts.push_back(ground(part));
  }
  return made;
}

Worlds::Ground Worlds::ground(const Program& program) {
  Formulas sentences;
  for (const ProofRule& rule : program.rules()) sentences.push_back(rule.sentence);
  return ground(sentences);
}

Bits Worlds::atoms_of(const Predicates& predicates) {
  Bits atoms = 0;
  for (const Predicate& predicate : predicates)
    for_each_instance(universal_closure(general_atom(predicate)),
                      [&](const Formula& one) { atoms |= bit_of(as_term(one.body()).symbol); });
  return atoms;
}

std::string Worlds::text_of(Bits model) const {
  std::set<Symbol> atoms;
  for (const auto& [atom, bit] : bits_)
    if ((model & bit) != 0) atoms.insert(atom);
  return joined(texts_of(atoms), " ");
}

bool holds(const Worlds::Ground& f, Bits here, Bits there) {
  const auto part = [&](const Worlds::Ground& g) { return holds(g, here, there); };
  const auto also_there = [&] { return here == there || holds(f, there); };
  if (f.kind == Connective::Atom) return (here & f.atom) != 0;
  if (f.kind == Connective::And) return std::ranges::all_of(f.parts, part);
  if (f.kind == Connective::Or) return std::ranges::any_of(f.parts, part);
  if (f.kind == Connective::Not) return !holds(f.parts[0], there);
  if (f.kind == Connective::Choice) return part(f.parts[0]) || !holds(f.parts[0], there);
  if (f.kind == Connective::Implies) return (!part(f.parts[0]) || part(f.parts[1])) && also_there();
  if (f.kind == Connective::Iff) return part(f.parts[0]) == part(f.parts[1]) && also_there();
  if (f.kind == Connective::Aggregate) return aggregate_holds(f, here, there) && also_there();
  return f.kind == Connective::True;
}

std::vector<Bits> subsets_of(Bits atoms) {
  std::vector<Bits> all{atoms};
  while (all.back() != 0) all.push_back((all.back() - 1) & atoms);
  return all;
}

bool is_stable(const Worlds::Ground& f, Bits model, Bits lowered) {
  return holds(f, model) && std::ranges::none_of(subsets_of(model & lowered), [&](Bits dropped) {
           return dropped != 0 && holds(f, model & ~dropped, model);
         });
}

std::set<Bits> stable_models(const Worlds::Ground& f, Bits atoms, Bits lowered) {
  std::set<Bits> models;
  for (const Bits model : subsets_of(atoms))
    if (is_stable(f, model, lowered)) models.insert(model);
  return models;
}

EquivalenceResult equivalence_of(const Input& left, const Input& right, const EquivalenceOptions& options,
                                 const Control& control) {
  EquivalenceResult result = check_equivalence(left, right, options, control);
  if (!result.fault.empty())
    FAIL(result.fault << "\n" << left.sources[0].text << "\nbeside\n" << right.sources[0].text);
  return result;
}

}  // namespace smcirc::test
