#include "language/analyze/kinds.hpp"

#include <algorithm>

#include "language/logic/components.hpp"
#include "language/logic/restriction.hpp"
#include "language/logic/second_order.hpp"

namespace smcirc {
namespace {

/// Whether the tuple is more than the element's own variables, each once. `{X,X : p(X)}` holds only pairs
/// of equal things, so a relation between sets can say what an equation says.
bool hides_equation(const Formula& member) {
  Names unused(member.variables.begin(), member.variables.end());
  return !std::ranges::all_of(
      member.terms, [&](const Term& term) { return term.is_variable() && unused.erase(term.name) > 0; });
}

class KindInference {
 public:
  void add(const Formula& written) {
    Formula f = universal_closure(written);
    rename_apart(f);
    variables_.clear();
    visit(f, [&](const Formula& g) { link(g); });
    // The range of a minimized predicate does not matter, as a smaller u lies within its value.
    rewrite(f, [](Formula& g) {
      if (g.is(Connective::Binding) && !g.terms.empty() && level_of(g) != varied_level)
        g.range() = set_of({});
    });
    uses_universe_ = uses_universe_ || mentions(with_explicit_ranges(f), {universe_predicate()});
  }

  [[nodiscard]] std::vector<KindOfThing> kinds() const {
    const Components linked(named_.size(), edges_);
    std::map<std::uint32_t, KindOfThing> found;
    for (const auto& [predicate, first] : places_)
      for (std::uint32_t i = 0; i < predicate.arity && !predicate.name.is_bound(); ++i)
        found[linked.of[first + i]].places[predicate].push_back(i);
    for (std::uint32_t place = 0; place < named_.size(); ++place)
      if (found.contains(linked.of[place]))
        found[linked.of[place]].named.insert(named_[place].begin(), named_[place].end());
    for (const Place place : counted_)
      if (found.contains(linked.of[place])) found[linked.of[place]].is_counted = true;
    found.erase(linked.of[rigid]);
    std::vector<KindOfThing> all;
    for (auto& [number, kind] : found) all.emplace_back(std::move(kind)).is_counted |= uses_universe_;
    return all;
  }

 private:
  using Place = std::uint32_t;
  static constexpr Place rigid = 0;

  Place new_places(std::size_t count) {
    named_.resize(named_.size() + count);
    return static_cast<Place>(named_.size() - count);
  }

  Place first_place(const Predicate& predicate) {
    const auto known = places_.find(predicate);
    return known != places_.end() ? known->second : places_[predicate] = new_places(predicate.arity);
  }

  void join(Place a, Place b) { edges_.insert(edges_.end(), {{a, b}, {b, a}}); }

  void put(const Term& term, Place place) {
    if (term.is_value()) {
      named_[place].insert(term.symbol);
    } else if (term.is_variable()) {
      join(variables_.emplace(term.name, place).first->second, place);
    } else {
      join(place, rigid);
      for (const Term& argument : term.arguments) put(argument, rigid);
    }
  }

  void put_members(const Formula& set, Place first, bool weighs) {
    for (const Formula& member : set.parts)
      for (Place i = 0; i < member.terms.size(); ++i)
        put(member.terms[i], weighs && i == 0 ? rigid : first + i);
  }

  void link_sets(const Formula& f) {
    std::size_t width = 0;
    bool counts = !f.is(Connective::SetRelation);
    for (const Formula& set : f.parts)
      for (const Formula& member : set.parts) {
        width = std::max(width, member.terms.size());
        counts = counts || hides_equation(member);
      }
    const Place first = new_places(width);
    const bool weighs =
        f.is(Connective::AggregatePair) || (f.is(Connective::Aggregate) && uses_weights(f.function()));
    for (const Formula& set : f.parts) put_members(set, first, weighs);
    for (Place i = 0; i < width && counts; ++i) counted_.push_back(first + i);
    for (const Term& bound : f.terms) put(bound, rigid);
  }

  void link(const Formula& f) {
    if (f.is(Connective::Atom)) {
      const Place first = first_place(f.predicate());
      for (Place i = 0; i < f.terms.size(); ++i) put(f.terms[i], first + i);
    } else if (f.is(Connective::Comparison)) {
      const Place place = f.compares_by_order() ? rigid : new_places(1);
      for (const Term& side : f.terms) put(side, place);
      counted_.push_back(place);
    } else if (f.is(Connective::Binding)) {
      const Predicate bound = predicate_of_binding(f);
      for (const Formula& set : f.parts) put_members(set, first_place(bound), false);
      for (Place i = 0; i < bound.arity; ++i) counted_.push_back(first_place(bound) + i);
    } else if (f.is_set_atom()) {
      link_sets(f);
    }
  }

  std::vector<std::set<Symbol>> named_{1};  // By place.
  std::vector<Edge> edges_;
  std::vector<Place> counted_;
  bool uses_universe_ = false;
  std::map<Predicate, Place> places_;
  std::map<Name, Place> variables_;
};

}  // namespace

std::vector<KindOfThing> unordered_kinds(const Theory& theory) {
  KindInference inference;
  for (const Block& block : theory.blocks)
    for (const Statement& statement : block.statements) inference.add(statement.formula);
  for (const auto& [predicate, ranges] : theory.ranges)
    for (const Range& range : ranges) inference.add(implication(range.condition, range.pattern));
  if (theory.goal) inference.add(theory.goal->formula);
  return inference.kinds();
}

}  // namespace smcirc
