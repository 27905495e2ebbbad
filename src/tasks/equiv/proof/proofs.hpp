// The proofs that could settle a question. They take turns, and one is enough.
#pragma once

#include "tasks/equiv/proof/plan.hpp"

namespace smcirc {

class Proofs {
 public:
  explicit Proofs(const EquivalenceQuestion& question) : question_(question) {}

  /// States their goals, unless that has been done.
  void prepare(Run& run);
  /// Until one is complete, none can go on, or that much work is done. Whether one is complete.
  bool work(WorkClock::time_point until, Run& run);

  [[nodiscard]] bool are_spent() const { return are_spent_; }
  [[nodiscard]] std::vector<std::int64_t> hints() const;

  // Of the one that worked, or else the one that has most to tell.
  [[nodiscard]] bool is_complete() const { return !proofs_.empty() && main().is_complete(); }
  [[nodiscard]] bool is_obstructed() const { return !proofs_.empty() && main().is_obstructed(); }
  [[nodiscard]] bool is_refuted() const { return !proofs_.empty() && main().is_refuted(); }
  /// Whether it is the one in here-and-there.
  [[nodiscard]] bool is_strong() const { return &main() == strong_; }
  [[nodiscard]] std::vector<std::string> argument() const { return main().argument(); }
  /// Why it is not complete, as a sentence; empty if no goal was tried.
  [[nodiscard]] std::string what_is_open() const;
  [[nodiscard]] std::vector<Obligation> obligations(bool with_text, Run& run) const;

 private:
  [[nodiscard]] const Proof& main() const;

  const EquivalenceQuestion& question_;
  std::vector<std::unique_ptr<Proof>> proofs_;
  const Proof* strong_ = nullptr;
  bool are_spent_ = false;
};

}  // namespace smcirc
