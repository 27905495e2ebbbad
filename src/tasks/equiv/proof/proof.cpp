// Invariant: a goal counts as proved only after Z3 has refuted its negation from some of its premises and of
// the lemmas that are proved by then. Those are earlier steps, so no lemma can help to prove itself.
#include "tasks/equiv/proof/proof.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <cassert>
#include <climits>

#include "language/logic/escape.hpp"

namespace smcirc {

std::size_t Proof::add(ProofStep step) {
  for (const Argument& argument : steps_.emplace_back(std::move(step)).arguments)
    for (const Goal& goal : argument.goals) {
      assert(std::ranges::all_of(goal.lemmas, [&](std::size_t lemma) { return lemma + 1 < steps_.size(); }));
      progress_[&goal] = {};
    }
  return steps_.size() - 1;
}

void Proof::note(const std::string& line) {
  if (std::ranges::count(notes_, line) == 0) notes_.push_back(line);
}

void Proof::obstruct(const std::string& reason) {
  if (obstacle_.empty()) obstacle_ = reason;
}

const Argument* Proof::taken_by(const ProofStep& step) const {
  for (const Argument& argument : step.arguments)
    if (std::ranges::all_of(argument.goals, [&](const Goal& goal) { return is_proved(goal); }))
      return &argument;
  return nullptr;
}

bool Proof::is_dead(const Argument& argument) const {
  return std::ranges::any_of(argument.goals, [&](const Goal& goal) { return progress(goal).is_hopeless; });
}

bool Proof::is_complete() const {
  return !is_obstructed() && std::ranges::all_of(steps_, [&](const ProofStep& step) {
    return step.lemma || taken_by(step) != nullptr;
  });
}

bool Proof::is_hopeless() const {
  const auto is_lost = [&](const ProofStep& step) {
    return std::ranges::all_of(step.arguments, [&](const Argument& argument) { return is_dead(argument); });
  };
  const auto may_still_help = [&](const ProofStep& step) {
    return step.lemma && taken_by(step) == nullptr && !is_lost(step);
  };
  return std::ranges::any_of(steps_, [&](const ProofStep& step) { return !step.lemma && is_lost(step); }) &&
         std::ranges::none_of(steps_, may_still_help);
}

bool Proof::is_refuted() const {
  return trusts_countermodels_ && std::ranges::any_of(progress_, [](const auto& entry) {
           return entry.second.outcome == ProofOutcome::Countermodel;
         });
}

std::optional<Proof::Position> Proof::least_tried() const {
  if (is_obstructed() || is_complete()) return std::nullopt;
  // A proof that is lost still looks at each goal briefly, to tell the user which ones are the trouble.
  unsigned fewest = is_hopeless() ? 2 : UINT_MAX;
  std::optional<Position> found;
  for (std::size_t i = 0; i < steps_.size(); ++i) {
    if (taken_by(steps_[i]) != nullptr) continue;
    for (const Argument& argument : steps_[i].arguments)
      for (const Goal& goal : argument.goals)
        if (progress(goal).attempts < fewest && !is_proved(goal) && !is_dead(argument)) {
          fewest = progress(goal).attempts;
          found = {i, &goal};
        }
  }
  return found;
}

Formulas Proof::sentences_of(const Goal& goal, bool near_only, bool unproved_lemmas_too) const {
  Formulas all;
  for (const Premises* premises : goal.premises)
    for (const Premise& premise : *premises)
      if (premise.is_near || !near_only) all.push_back(*premise.sentence);
  Formula conclusion = goal.conclusion;
  for (const std::size_t number : goal.lemmas) {
    const ProofStep& step = steps_[number];
    if (!step.lemma || (!unproved_lemmas_too && taken_by(step) == nullptr)) continue;
    all.push_back(*step.lemma);
    // Its instance at the goal's variables of the same names is the likely one, and Z3 can fail to find it.
    if (conclusion.is(Connective::Forall) && step.lemma->is(Connective::Forall) &&
        std::ranges::all_of(step.lemma->variables,
                            [&](Name v) { return std::ranges::count(conclusion.variables, v) > 0; }))
      restrict_scope(conclusion, step.lemma->body());
  }
  all.push_back(negation(std::move(conclusion)));
  return all;
}

bool Proof::attempt(Run& run) {
  const std::optional<Position> next = least_tried();
  if (!next) return false;
  const Run::Activity activity(run, [&] { return "proving " + next->goal->name; });
  ProofProgress& own = progress_.at(next->goal);
  prover_.attempt(sentences_of(*next->goal, false, false), sentences_of(*next->goal, true, false), own, run);
  for (const std::int64_t integer : integers_in(own.countermodel))
    if (std::ranges::count(hints_, integer) == 0) hints_.push_back(integer);
  if (!steps_[next->step].lemma || taken_by(steps_[next->step]) == nullptr) return true;
  for (auto& [goal, state] : progress_)  // With a new premise, what failed is worth trying afresh.
    if (!is_proved(*goal) && std::ranges::count(goal->lemmas, next->step) > 0) state = {};
  return true;
}

std::vector<std::string> Proof::argument() const {
  std::vector<std::string> lines = notes_;
  for (const ProofStep& step : steps_)
    if (const Argument* taken = taken_by(step);
        taken != nullptr && !taken->method.empty() && std::ranges::count(lines, taken->method) == 0)
      lines.push_back(taken->method);
  return lines;
}

std::vector<std::string> Proof::open_goals() const {
  std::vector<std::string> open;
  for (const ProofStep& step : steps_)
    if (taken_by(step) == nullptr)
      for (const Goal& goal : step.arguments[0].goals)
        if (!is_proved(goal) && progress(goal).attempts > 0) open.push_back(goal.name);
  return open;
}

std::vector<Obligation> Proof::obligations(bool with_text, Run& run) const {
  std::vector<Obligation> all;
  if (is_obstructed()) return all;
  for (const ProofStep& step : steps_) {
    const Argument* const taken = taken_by(step);
    for (const Goal& goal : (taken == nullptr ? step.arguments[0] : *taken).goals) {
      Obligation& made =
          all.emplace_back(Obligation{goal.name, goal.description, ObligationStatus::Untried, {}});
      // A lemma that a complete proof did not wait for is no trouble, unless Z3 has given up on it.
      const bool is_pending = is_complete() && !is_proved(goal) && !is_dead(step.arguments[0]);
      if (progress(goal).attempts > 0 && !is_pending)
        made.status = is_proved(goal) ? ObligationStatus::Proved : ObligationStatus::Open;
      if (!with_text) continue;
      const bool assumes_lemmas = !is_proved(goal) && !goal.lemmas.empty();
      made.smtlib = fmt::format(
          "; {}: {}\n; It holds if the answer is unsat{}.\n(set-logic ALL)\n{}(check-sat)\n", goal.name,
          on_single_line(goal.description), assumes_lemmas ? ", and the lemmas before it hold" : "",
          smt_question(sentences_of(goal, false, assumes_lemmas), prover_.setting(), {}, run).text);
    }
  }
  return all;
}

}  // namespace smcirc
