// Invariant: a goal counts as proved only after Z3 has refuted its negation from some of its premises and of
// the lemmas that are proved by then. Those are earlier steps, so no lemma can help to prove itself.
#include "tasks/equiv/proof/proof.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <cassert>
#include <climits>

#include "engine/prover/attempts.hpp"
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
    if (std::ranges::all_of(argument.goals, [&](const Goal& goal) { return progress(goal).is_proved; }))
      return &argument;
  return nullptr;
}

bool Proof::is_dead(const Argument& argument) const {
  return std::ranges::any_of(argument.goals, [&](const Goal& goal) {
    return progress(goal).has_countermodel || progress(goal).is_exhausted;
  });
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
  return trusts_countermodels_ &&
         std::ranges::any_of(progress_, [](const auto& entry) { return entry.second.countermodel_is_real; });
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
        if (progress(goal).attempts < fewest && !progress(goal).is_proved && !is_dead(argument)) {
          fewest = progress(goal).attempts;
          found = {i, &goal};
        }
  }
  return found;
}

bool Proof::has_tried(std::size_t count) const {
  const std::optional<Position> next = least_tried();
  return !next || progress(*next->goal).attempts >= count;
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

void Proof::attempt(const Goal& goal, Run& run) {
  Progress& state = progress_.at(&goal);
  const std::size_t round = state.attempts / attempts_per_round;
  const std::size_t turn = state.attempts++ % attempts_per_round;
  const Attempt& kind = attempts.at(turn / 2);
  if (turn == 0 && round > 0) state.is_exhausted = std::exchange(state.timed_out, {}).empty();
  if (state.is_exhausted) return;
  const Formulas all = sentences_of(goal, false, false);
  Formulas chosen = turn % 2 == 0 ? sentences_of(goal, true, false) : all;
  const bool is_whole = chosen.size() == all.size();
  const SmtQuestion question = smt_question(std::move(chosen), setting_, kind.phrasing, run);
  const std::size_t hash = std::hash<std::string>{}(question.text) + static_cast<std::size_t>(kind.tactics);
  if (state.answered.contains(hash) || state.timed_out.contains(hash)) return;
  const auto deadline =
      Run::Clock::now() + patience_.value_or(first_patience) * (1U << std::min<std::size_t>(round, 20));
  const FirstOrderAnswer answer =
      check_first_order(question.text, kind.tactics, static_cast<unsigned>(round), deadline, run);
  const bool is_late = Run::Clock::now() > deadline;
  if (is_late && answer.verdict == Satisfiability::Unknown && !patience_ &&
      patience_.emplace(measured_patience(run)) > first_patience) {
    --state.attempts;  // That was no fair try.
    return;
  }
  (is_late ? state.timed_out : state.answered).insert(hash);
  state.is_proved = answer.verdict == Satisfiability::Unsatisfiable;
  if (answer.verdict != Satisfiability::Satisfiable || !is_whole) return;
  // Unless the question was exact, another phrasing may still give a proof.
  state.has_countermodel = question.is_exact || std::ranges::all_of(attempts, [&](const Attempt& other) {
                             return smt_question(all, setting_, other.phrasing, run).text == question.text;
                           });
  state.countermodel_is_real = question.is_exact;
  for (const std::int64_t integer : answer.integers)
    if (std::ranges::count(hints_, integer) == 0) hints_.push_back(integer);
}

bool Proof::attempt(Run& run) {
  const std::optional<Position> next = least_tried();
  if (!next) return false;
  const Run::Activity activity(run, [&] { return "proving " + next->goal->name; });
  attempt(*next->goal, run);
  if (!steps_[next->step].lemma || taken_by(steps_[next->step]) == nullptr) return true;
  for (auto& [goal, state] : progress_)  // With a new premise, what failed is worth trying afresh.
    if (!state.is_proved && std::ranges::count(goal->lemmas, next->step) > 0) state = {};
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
        if (!progress(goal).is_proved && progress(goal).attempts > 0) open.push_back(goal.name);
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
      const bool is_pending = is_complete() && !progress(goal).is_proved && !is_dead(step.arguments[0]);
      if (progress(goal).attempts > 0 && !is_pending)
        made.status = progress(goal).is_proved ? ObligationStatus::Proved : ObligationStatus::Open;
      if (!with_text) continue;
      const bool assumes_lemmas = !progress(goal).is_proved && !goal.lemmas.empty();
      made.smtlib = fmt::format(
          "; {}: {}\n; It holds if the answer is unsat{}.\n(set-logic ALL)\n{}(check-sat)\n", goal.name,
          on_single_line(goal.description), assumes_lemmas ? ", and the lemmas before it hold" : "",
          smt_question(sentences_of(goal, false, assumes_lemmas), setting_, {}, run).text);
    }
  }
  return all;
}

}  // namespace smcirc
