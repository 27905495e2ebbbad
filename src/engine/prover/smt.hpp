// Sentences in SMT-LIB.
#pragma once

#include <string>

#include "language/logic/formula.hpp"
#include "language/logic/run.hpp"

namespace smcirc {

struct SmtQuestion {
  std::string text;       ///< Declarations and assertions. If they have no model, the sentences have none.
  bool is_exact = false;  ///< Nothing was left uninterpreted.
};

/// Ways to write the same question. Each suits other proofs.
struct Phrasing {
  bool spell_out_counts = true;
  bool linear = false;  ///< Products of unknowns are left uninterpreted, but for a few laws.
  /// The atoms of a rule whose arithmetic is named by variables, so that they are easy to match.
  enum class Plain : std::uint8_t { None, Body, All } plain = Plain::None;
};

/// What the sentences are about.
struct SmtSetting {
  Names general;  ///< The placeholders that need not be integers.
  bool sets_are_finite = true;
};

/// Whether the encodable sentences have a model.
SmtQuestion smt_question(Formulas sentences, const SmtSetting& setting, Phrasing phrasing, Run& run);

}  // namespace smcirc
