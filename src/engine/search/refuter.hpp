// One second-order condition of a theory, as the CEGAR loop sees it.
#pragma once

#include <functional>
#include <string>

#include "engine/search/checker.hpp"
#include "engine/semantics/slog.hpp"

namespace smcirc {

/// The side of the loop that finds candidates.
struct Candidates {
  GroundTheory& theory;
  Solver& solver;
  Encoder& encoder;
  SearchContext context;
  std::function<void(const std::string&)> trace;

  /// Asserts the instance of the second-order formula: an atom of Y needs the external support.
  void refine(const Change& change, Ref support) const;
  void refine(Ref formula) const;
};

class Refuter : Pinned {
 public:
  virtual ~Refuter() = default;

  /// If the candidate breaks the condition, adds refinements that exclude it and returns true.
  virtual bool refute(Valuation& candidate) = 0;

  /// May make true atoms false, where that is likely to turn the candidate into a model. True if it did. It
  /// is only a hint: the result is checked like any candidate.
  virtual bool mend(Valuation& /*candidate*/) { return false; }
};

/// The literal method: all of G, and a Z3 check for every candidate.
std::unique_ptr<Refuter> plain_refuter(Candidates& candidates, Minimality condition);

/// That the W of a Slog+ candidate is a support.
std::unique_ptr<Refuter> support_refuter(Candidates& candidates, Support support);

}  // namespace smcirc
