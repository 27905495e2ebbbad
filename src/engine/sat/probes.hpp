// Models without search. A probe decides each open variable once, with unit propagation, and gives up at the
// first that can take neither value. It spares a SAT solver's start and its cost for each call.
//
// A probe can only find models, and what it finds is one: propagation has then seen every clause under a
// total assignment, and the sums are checked. So it has no part in any answer that there is none.
#pragma once

#include <vector>

#include "engine/sat/propagator.hpp"
#include "engine/sat/sums.hpp"
#include "language/logic/run.hpp"

namespace smcirc {

/// Tries a shortcut less and less often while it fails.
class Backoff {
 public:
  bool is_due() { return pause_ == 0 || pause_-- == 0; }
  /// Returns `success`.
  bool record(bool success);

 private:
  unsigned failures_ = 0;
  unsigned pause_ = 0;
};

class Probes {
 public:
  Probes(Propagator& clauses, const NativeSums& sums, const Assignment& last_model, Run& run)
      : clauses_(clauses), sums_(sums), last_model_(last_model), run_(run) {}

  /// Literals to try first, in order.
  void prefer(Literals literals) { preferred_ = std::move(literals); }
  /// Counts towards trying the literal early, after the preferred ones.
  void favour(Literal literal);
  /// The literals of a model that has just been ruled out, whose neighbours are worth a try.
  void note_excluded(Literals literals) { last_excluded_ = std::move(literals); }

  /// Extends the propagator's assignment to a model. Either way, the caller retracts what was assumed.
  bool find_model();

 private:
  bool complete(bool like_last_model);
  bool complete_near_last_model();

  Propagator& clauses_;
  const NativeSums& sums_;
  const Assignment& last_model_;
  Run& run_;
  Literals preferred_;
  Literals favoured_;
  std::vector<std::uint32_t> favours_;  // By literal.
  Literals last_excluded_;
  Backoff near_;
  Backoff afresh_;
};

}  // namespace smcirc
