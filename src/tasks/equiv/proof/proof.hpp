// A proof in the making: first-order obligations, and which of them Z3 has met.
#pragma once

#include <deque>
#include <map>

#include "engine/prover/prover.hpp"
#include "smcirc/equivalence.hpp"

namespace smcirc {

struct Premise {
  const Formula* sentence = nullptr;  ///< Kept by the proof.
  bool is_near = true;                ///< Likely to matter.
};
using Premises = std::vector<Premise>;

/// That the conclusion follows from the premises, and from those of the lemmas that are proved.
struct Goal {
  std::string name;
  std::string description;
  std::vector<const Premises*> premises;
  Formula conclusion;
  std::vector<std::size_t> lemmas;  ///< Earlier steps.
};

/// One way to take a step. It needs all its goals.
struct Argument {
  std::string method;  ///< For the user, once it has worked.
  std::vector<Goal> goals;
};

struct ProofStep {
  std::vector<Argument> arguments;  ///< Any one is enough.
  std::optional<Formula>
      lemma;  ///< The proof can do without such a step, and may use its sentence once it is taken.
};

class Proof : Pinned {
 public:
  explicit Proof(SmtSetting setting) : prover_(std::move(setting)) {}

  const Formula* keep(Formula sentence) { return &sentences_.emplace_back(std::move(sentence)); }
  const Premises* keep(Premises premises) { return &premises_.emplace_back(std::move(premises)); }
  /// Returns its number.
  std::size_t add(ProofStep step);
  /// Something that was checked without Z3.
  void note(const std::string& line);
  /// A condition of the method fails, so there is no proof.
  void obstruct(const std::string& reason);
  /// The premises say less than is true, so a countermodel shows nothing.
  void distrust_countermodels() { trusts_countermodels_ = false; }

  /// Gives the goal that has had the fewest attempts one more. False if no attempt is worth making.
  bool attempt(Run& run);
  [[nodiscard]] const Prover& prover() const { return prover_; }
  [[nodiscard]] bool is_complete() const;
  [[nodiscard]] bool is_obstructed() const { return !obstacle_.empty(); }
  /// Whether Z3 has a real countermodel to a goal that the proof cannot do without.
  [[nodiscard]] bool is_refuted() const;
  /// The integers in Z3's countermodels.
  [[nodiscard]] const std::vector<std::int64_t>& hints() const { return hints_; }

  /// The methods used and the conditions checked.
  [[nodiscard]] std::vector<std::string> argument() const;
  [[nodiscard]] const std::string& obstacle() const { return obstacle_; }
  /// The names of those that were tried, are needed, and are not proved.
  [[nodiscard]] std::vector<std::string> open_goals() const;
  /// Of each step, the goals of the argument that worked, or else of the first.
  [[nodiscard]] std::vector<Obligation> obligations(bool with_text, Run& run) const;

 private:
  struct Position {
    std::size_t step;
    const Goal* goal;
  };

  [[nodiscard]] const ProofProgress& progress(const Goal& goal) const { return progress_.at(&goal); }
  [[nodiscard]] bool is_proved(const Goal& goal) const {
    return progress(goal).outcome == ProofOutcome::Proved;
  }
  [[nodiscard]] const Argument* taken_by(const ProofStep& step) const;
  [[nodiscard]] bool is_dead(const Argument& argument) const;
  [[nodiscard]] bool is_hopeless() const;
  [[nodiscard]] std::optional<Position> least_tried() const;
  [[nodiscard]] Formulas sentences_of(const Goal& goal, bool near_only, bool unproved_lemmas_too) const;

  Prover prover_;
  std::deque<Formula> sentences_;
  std::deque<Premises> premises_;
  std::deque<ProofStep> steps_;
  std::map<const Goal*, ProofProgress> progress_;
  std::vector<std::string> notes_;
  std::string obstacle_;
  bool trusts_countermodels_ = true;
  std::vector<std::int64_t> hints_;
};

}  // namespace smcirc
