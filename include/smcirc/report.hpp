// Results as the program prints them.
#pragma once

#include <string>

#include "smcirc/analyze.hpp"
#include "smcirc/equivalence.hpp"
#include "smcirc/explain.hpp"
#include "smcirc/solve.hpp"
#include "smcirc/verify.hpp"

namespace smcirc {

// The `Result` of the JSON output, as in `NOT ENTAILED`.
std::string to_string(SolveStatus status);
std::string to_string(QueryStatus status);
std::string to_string(EquivalenceStatus status);
std::string to_string(VerifyStatus status);
std::string to_string(ExplainStatus status);

/// Whether it answers the question with yes. An unknown status is not yes, and not no either.
bool is_yes(SolveStatus status);
bool is_yes(QueryStatus status);
bool is_yes(EquivalenceStatus status);
bool is_yes(VerifyStatus status);
bool is_yes(ExplainStatus status);

std::string to_string(Side side);
std::string to_string(ObligationStatus status);
/// `all universes` or `bounded`. It is a template so that a caller's own function of this name wins over it.
template <class = void>
std::string scope_of(const EquivalenceResult& result) {
  return result.all_universes ? "all universes" : "bounded";
}

// Whole lines, for people. Their wording may change between releases.
std::string to_text(const Comparison& table);
std::string to_text(const EquivalenceResult& result);
std::string to_text(const VerifyResult& result, const VerifyOptions& options);
std::string to_text(const Analysis& analysis);
/// `fold` is as in `TimelineStyle`.
std::string to_text(const Explanation& explanation, bool fold = true);

}  // namespace smcirc
