// A ground theory as one quantified Boolean formula: ∃ candidate ∀ inner (classical ∧ ¬smaller).
#pragma once

#include "engine/semantics/slog.hpp"
#include "language/logic/run.hpp"

namespace smcirc {

struct QuantifiedForm {
  Refs classical;  ///< F.
  Refs smaller;    ///< Each is a u < p ∧ G(u); the candidate is a model when none can be made true.
  std::vector<bool> is_inner;  ///< By atom.
  Atoms outer;                 ///< The others, but for those that a second-order formula binds.
};

QuantifiedForm quantified_form(Graph& graph, const Conjunction& conjunction, Run& run);

}  // namespace smcirc
