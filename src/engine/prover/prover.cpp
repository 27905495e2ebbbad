// `Proved` rests on Z3's refutation of some of the sentences, in an encoding that only adds models.
// `Countermodel` rests on a model of all of them, in an encoding that adds none.
#include "engine/prover/prover.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "engine/prover/attempts.hpp"

namespace smcirc {
namespace {

std::string settings_for(Tactics tactics, std::size_t seed) {
  std::string settings = fmt::format("smt.random_seed {}", seed);
  if (tactics == Tactics::Shallow || tactics == Tactics::ManyPatterns || tactics == Tactics::Unconfigured)
    settings += fmt::format(" smt.qi.eager_threshold {0} smt.qi.lazy_threshold {0}", 3 + seed % 3);
  if (tactics == Tactics::ManyPatterns) settings += " pi.max_multi_patterns 5 smt.qi.max_multi_patterns 100";
  if (tactics == Tactics::Unconfigured || tactics == Tactics::ModelsOnly)
    settings += " smt.auto_config false";
  return tactics == Tactics::ModelsOnly ? settings + " smt.ematching false" : settings;
}

}  // namespace

ProofProgress Prover::prove(Formulas premises, Formula conclusion, std::size_t most_attempts, Run& run) {
  premises.push_back(negation(std::move(conclusion)));
  ProofProgress progress;
  while (progress.attempts < most_attempts && progress.outcome == ProofOutcome::Unknown &&
         !progress.is_hopeless)
    attempt(premises, premises, progress, run);
  return progress;
}

void Prover::attempt(const Formulas& sentences, const Formulas& near, ProofProgress& progress, Run& run) {
  constexpr std::size_t most_doublings = 20;
  const std::size_t round = progress.attempts / attempts_per_round;
  const std::size_t turn = progress.attempts++ % attempts_per_round;
  const Attempt& kind = attempts.at(turn / 2);
  if (turn == 0 && round > 0) progress.is_hopeless = std::exchange(progress.over_budget, {}).empty();
  if (progress.is_hopeless) return;
  const Formulas& chosen = turn % 2 == 0 ? near : sentences;
  const SmtQuestion question = smt_question(chosen, setting_, kind.phrasing, run);
  const std::size_t hash = std::hash<std::string>{}(question.text) + static_cast<std::size_t>(kind.tactics);
  if (progress.answered.contains(hash) || progress.over_budget.contains(hash)) return;
  Z3Reply reply = z3_->check(question.text, settings_for(kind.tactics, round),
                             first_budget * (1U << std::min(round, most_doublings)), run);
  (reply.kind == Z3Reply::Kind::OutOfBudget ? progress.over_budget : progress.answered).insert(hash);
  if (reply.kind == Z3Reply::Kind::Unsatisfiable) progress.outcome = ProofOutcome::Proved;
  if (reply.kind != Z3Reply::Kind::Satisfiable || chosen.size() != sentences.size()) return;
  progress.countermodel = std::move(reply.model);
  if (question.is_exact) progress.outcome = ProofOutcome::Countermodel;
  // Unless the question was exact, another phrasing may still give a proof.
  progress.is_hopeless =
      question.is_exact || std::ranges::all_of(attempts, [&](const Attempt& other) {
        return smt_question(sentences, setting_, other.phrasing, run).text == question.text;
      });
}

// Z3 prints a negative number as `(- 3)`, and numbers within names after a `!`.
std::vector<std::int64_t> integers_in(std::string_view countermodel) {
  std::vector<std::int64_t> found;
  const char* const end = countermodel.data() + countermodel.size();
  for (std::size_t at = 1; at < countermodel.size(); ++at)
    if (std::int64_t value = 0;
        countermodel[at - 1] == ' ' && std::from_chars(&countermodel[at], end, value).ec == std::errc())
      found.push_back(at >= 3 && countermodel.substr(at - 3, 3) == "(- " ? -value : value);
  return found;
}

}  // namespace smcirc
