// The word and the exit status of each result.
#pragma once

#include "arguments.hpp"

namespace smcirc::cli {

struct Verdict {
  const char* word;
  ExitStatus status;
};

Verdict verdict_of(SolveStatus status);
Verdict verdict_of(QueryStatus status);
Verdict verdict_of(EquivalenceStatus status);
Verdict verdict_of(VerifyStatus status);
Verdict verdict_of(ExplainStatus status);

inline const char* name_of(Side side) { return side == Side::Left ? "left" : "right"; }
inline const char* name_of(ObligationStatus status) {
  if (status == ObligationStatus::Untried) return "untried";
  return status == ObligationStatus::Proved ? "proved" : "open";
}
inline const char* scope_of(const EquivalenceResult& result) {
  return result.all_universes ? "all universes" : "bounded";
}

}  // namespace smcirc::cli
