// Atoms are told apart by their predicates and the outermost function symbols of their arguments. So
// `holds(went(X),T)` is seen not to feed a rule about `holds(at(X),T)`.
#include "engine/ground/stages.hpp"

#include <algorithm>

#include "language/logic/dependencies.hpp"

namespace smcirc {
namespace {

/// An empty name stands for any term.
Dependents::Shape shape_of(const Formula& atom) {
  Dependents::Shape shape{atom.predicate(), {}};
  for (const Term& term : atom.terms)
    shape.second.push_back(term.kind == Term::Kind::Function ? term.name : Name());
  return shape;
}

bool can_match(const Dependents::Shape& a, const Dependents::Shape& b) {
  return a.first == b.first && std::ranges::equal(a.second, b.second, [](Name x, Name y) {
           return x.empty() || y.empty() || x == y;
         });
}

}  // namespace

Dependents::Dependents(const Prepared& prepared, const Roles& roles, const Predicates& open) : open_(open) {
  const auto add = [&](const Formula& f, const Predicates& heads) {
    std::set<Shape> all;
    visit_occurrences(f, [&](const Formula& atom, const Occurrence&) {
      if (can_be_waiting(atom)) all.insert(shape_of(atom));
    });
    for (const Shape& later : all)
      if (heads.contains(later.first) || open.contains(later.first))
        for (const Shape& earlier : all) next_[earlier].insert(later);
  };
  if (open.empty()) return;
  for (std::size_t i = 0; i < prepared.blocks.size(); ++i)
    for (const PreparedStatement& statement : prepared.blocks[i].statements) {
      const Formula& f = statement.formula;
      Predicates heads =
          prepared.blocks[i].semantics == Semantics::Circ ? predicates_of(f) : head_predicates(f);
      std::erase_if(heads, [&](const Predicate& head) { return !roles.derived[i].contains(head); });
      add(f, heads);
    }
  for (const auto& [output, condition] : prepared.outputs) add(condition, {});
  if (prepared.goal) add(*prepared.goal, {});
}

// An open atom that is written out is there from the start.
bool Dependents::can_be_waiting(const Formula& atom) const {
  return !open_.contains(atom.predicate()) || !std::ranges::all_of(atom.terms, &Term::is_value);
}

bool Dependents::may_rest_on(const Formula& f, const Formula& atom) {
  const auto [entry, is_new] = reached_.try_emplace(shape_of(atom));
  std::set<Shape>& reached = entry->second;
  for (std::vector<Shape> waiting(is_new ? 1 : 0, entry->first); !waiting.empty();) {
    const Shape shape = std::move(waiting.back());
    waiting.pop_back();
    if (!reached.insert(shape).second) continue;
    for (auto edge = next_.lower_bound({shape.first, {}});
         edge != next_.end() && edge->first.first == shape.first; ++edge)
      if (can_match(edge->first, shape)) std::ranges::copy(edge->second, std::back_inserter(waiting));
  }
  return any_subformula(f, [&](const Formula& part) {
    if (!part.is(Connective::Atom) || !can_be_waiting(part)) return false;
    const Shape own = shape_of(part);
    for (auto one = reached.lower_bound({own.first, {}}); one != reached.end() && one->first == own.first;
         ++one)
      if (can_match(*one, own)) return true;
    return false;
  });
}

}  // namespace smcirc
