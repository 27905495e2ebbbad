// A swap of two values of one kind maps the statements to themselves. If it also maps the atoms that
// grounding found true, false and open to such atoms, it maps models to models. Read a model as a word, by
// the numbers of its atoms. The least word among the images of a model under all such swaps is no greater
// than its image under any one of them, and that is what is required.
//
// The side conditions, each of which has a case in tests/library/search/side_conditions.cpp:
//
//   whole kind     The swap acts at all places that a variable, an equation, a set or a binding links.
//   unordered      Nothing orders the values, computes with them, weighs them or bounds a count by them.
//   unnamed        Neither value is written at such a place, in a statement or in the goal.
//   same universe  Both values are in the universe, or neither is.
//   same status    An atom and its image are both true, both false or both open.
//   first change   Only the first pair of atoms that differ is constrained.
//   no costs       They can tell a model from its image. The caller sees to this.
//
// The first two, and the names for the third, come from language/analyze/kinds.cpp.
#include "engine/search/shortcuts.hpp"

#include "language/analyze/kinds.hpp"
#include "language/logic/restriction.hpp"

namespace smcirc {
namespace {

/// Each swap visits every atom of its kind, so this bounds the work. No answer depends on it.
constexpr std::size_t most_values = 64;

using Swap = std::map<AtomId, AtomId>;

std::optional<Swap> swap_of(const KindOfThing& kind, Symbol a, Symbol b, const GroundTheory& ground) {
  const Name universe = universe_predicate().name;
  const bool same_universe = ground.value_of(universe, {&a, 1}) == ground.value_of(universe, {&b, 1});
  if (!same_universe) return std::nullopt;
  Swap images;
  for (const auto& [predicate, places] : kind.places) {
    const auto table = ground.tables.find(predicate);
    for (Table::Row row = 0; table != ground.tables.end() && row < table->second.size(); ++row) {
      Symbols image(table->second.row(row).begin(), table->second.row(row).end());
      for (const std::size_t place : places)
        if (image[place] == a || image[place] == b) image[place] = image[place] == a ? b : a;
      const Ref own = table->second.value(row);
      const Ref other = ground.value_of(predicate.name, image);
      const bool same_status = own == other || (!own.is_constant() && !other.is_constant());
      if (!same_status) return std::nullopt;
      if (own < other) images.emplace(own.index(), other.index());
    }
  }
  return images;
}

Ref no_greater_than_image(const Swap& images, Graph& graph) {
  Ref rest = Ref::constant(true);
  for (auto pair = images.rbegin(); pair != images.rend(); ++pair) {
    const Ref own = Ref::of_atom(pair->first);
    const Ref image = Ref::of_atom(pair->second);
    const Ref first_change = graph.both(!own, image);
    rest = graph.both(graph.either(!own, image), graph.either(first_change, rest));
  }
  return rest;
}

}  // namespace

Refs symmetry_breaking(const Theory& theory, GroundTheory& ground, Run& run) {
  assert(theory.costs.empty());
  Refs constraints;
  for (const KindOfThing& kind : unordered_kinds(theory)) {
    std::set<Symbol> values;
    for (const auto& [predicate, places] : kind.places) {
      const auto table = ground.tables.find(predicate);
      for (Table::Row row = 0; table != ground.tables.end() && row < table->second.size(); ++row)
        for (const std::size_t place : places) {
          const Symbol value = table->second.row(row)[place];
          const bool unnamed = !kind.named.contains(value);
          if (unnamed) values.insert(value);
        }
    }
    if (values.size() > most_values) continue;
    // Each value is swapped with the next that it can be swapped with.
    for (auto a = values.begin(); a != values.end(); ++a)
      for (auto b = std::next(a); b != values.end(); ++b) {
        run.check();
        const std::optional<Swap> images = swap_of(kind, *a, *b, ground);
        if (!images) continue;
        constraints.push_back(no_greater_than_image(*images, ground.graph));
        break;
      }
  }
  return constraints;
}

}  // namespace smcirc
