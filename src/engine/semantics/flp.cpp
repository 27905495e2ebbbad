// Faber, Leone and Pfeifer, as the RASPL-1 paper states it: the reduct keeps, unchanged, the rules whose
// bodies the candidate satisfies, and the candidate must be a minimal model of it.
#include "engine/semantics/world.hpp"

namespace smcirc {

Ref World::flp_body_part(Ref f) {
  if (f.on_atom())
    return f.flipped() ? f : classical(f);  // Under u ≤ p, one of the two tests implies the other.
  return graph_.both(f, classical(f));
}

}  // namespace smcirc
