// Sentences in SMT-LIB.
#pragma once

#include <string>

#include "logic/formula.hpp"
#include "logic/run.hpp"

namespace smcirc {

struct SmtQuestion {
  std::string text;       ///< Declarations and assertions. If they have no model, the sentences have none.
  bool is_exact = false;  ///< Nothing was left uninterpreted.
};

/// Whether the encodable sentences have a model. A placeholder is an integer unless it is among the `general`
/// ones.
SmtQuestion smt_question(Formulas sentences, const Names& general, bool spell_out_counts, Run& run);

}  // namespace smcirc
