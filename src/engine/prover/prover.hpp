// Does a first-order sentence follow from others, over all terms? Sentences go in, as in
// language/logic/first_order.hpp; a proof, a countermodel or "unknown" comes out.
#pragma once

#include <set>

#include "engine/prover/smt.hpp"
#include "engine/prover/z3_process.hpp"

namespace smcirc {

enum class ProofOutcome : std::uint8_t { Unknown, Proved, Countermodel };

/// How far the attempts at one entailment have come.
struct ProofProgress {
  ProofOutcome outcome = ProofOutcome::Unknown;
  /// In SMT-LIB. Without that outcome, it satisfies only an abstraction of the question.
  std::string countermodel;
  unsigned attempts = 0;
  bool is_hopeless = false;           ///< No further attempt can give a proof.
  std::set<std::size_t> answered;     ///< Hashes of questions.
  std::set<std::size_t> over_budget;  ///< Likewise, in the present round.
};

class Prover {
 public:
  explicit Prover(SmtSetting setting) : setting_(std::move(setting)) {}

  /// Makes at most that many attempts.
  ProofProgress prove(Formulas premises, Formula conclusion, std::size_t most_attempts, Run& run);

  /// For a caller who takes turns: one more attempt to show that the sentences have no model. `near` are
  /// those of them that are likely to matter. Z3 often does better without the others.
  void attempt(const Formulas& sentences, const Formulas& near, ProofProgress& progress, Run& run);

  [[nodiscard]] const SmtSetting& setting() const { return setting_; }
  /// Why Z3 could not be asked; else empty.
  [[nodiscard]] const std::string& trouble() const { return z3_->trouble(); }

 private:
  SmtSetting setting_;
  std::shared_ptr<Z3Process> z3_ = Z3Process::shared();
};

/// Those that occur in a countermodel.
std::vector<std::int64_t> integers_in(std::string_view countermodel);

}  // namespace smcirc
