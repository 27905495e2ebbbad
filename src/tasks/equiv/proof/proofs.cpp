#include "tasks/equiv/proof/proofs.hpp"

#include <algorithm>

#include "tasks/equiv/proof/wording.hpp"

namespace smcirc {

// Strong equivalence implies the other kinds. With a predicate that only one side has, it is hardly ever
// there.
void Proofs::prepare(Run& run) {
  if (!proofs_.empty()) return;
  std::unique_ptr<Proof> by_completion =
      question_.is_strong() ? nullptr : proof_by_completion(question_, run);
  const bool could_be_strong = signature(question_.sides.alone[0]) == signature(question_.sides.alone[1]);
  if (question_.pair && (!by_completion || by_completion->is_obstructed() || could_be_strong))
    strong_ =
        proofs_.emplace_back(proof_in_here_and_there(question_, *question_.pair, question_.is_strong(), run))
            .get();
  if (by_completion) proofs_.push_back(std::move(by_completion));
}

bool Proofs::work(WorkClock::time_point until, Run& run) {
  while (!are_spent_ && !is_complete() && WorkClock::now() < until) {
    bool went_on = false;
    for (const std::unique_ptr<Proof>& proof : proofs_)
      went_on = (!is_complete() && proof->attempt(run)) || went_on;
    are_spent_ = !went_on;
  }
  return is_complete();
}

std::vector<std::int64_t> Proofs::hints() const {
  return proofs_.empty() ? std::vector<std::int64_t>() : proofs_.back()->hints();
}

std::string Proofs::what_is_open() const {
  if (proofs_.empty()) return {};
  if (is_obstructed()) return "A condition of the proof fails: " + main().obstacle() + ".";
  if (const std::string& trouble = main().prover().trouble(); !trouble.empty())
    return "Z3 left a question unanswered, as " + trouble + ".";
  return open_goals_sentence(main().open_goals());
}

std::vector<Obligation> Proofs::obligations(bool with_text, Run& run) const {
  return proofs_.empty() ? std::vector<Obligation>() : main().obligations(with_text, run);
}

const Proof& Proofs::main() const {
  const auto complete = std::ranges::find_if(proofs_, [](const auto& proof) { return proof->is_complete(); });
  return complete == proofs_.end() ? *proofs_.back() : **complete;
}

}  // namespace smcirc
