// Alog (Gelfond and Zhang, Definition 1): the set reduct drops the rules whose set atoms are false in the
// candidate, and replaces each other set atom by every instance of its conditions that the candidate
// satisfies.
#include "engine/semantics/world.hpp"

namespace smcirc {

Ref World::alog_set_atom(Ref f) {
  Refs parts{f};
  for (const auto& set : graph_.set_atom(graph_.node(f)).sets)
    for (const GroundSet::Member& member : set->members)
      for (const Ref condition : member.conditions)
        if (const Ref at_u = star(condition); at_u != condition)
          parts.push_back(graph_.implies(condition, at_u));
  return graph_.all_of(parts);
}

}  // namespace smcirc
