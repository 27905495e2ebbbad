#include "smcirc/verify.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <future>
#include <thread>

#include "claims/evaluation.hpp"
#include "claims/families.hpp"
#include "claims/shrinking.hpp"
#include "load/load.hpp"
#include "load/read.hpp"
#include "logic/rule.hpp"
#include "logic/threads.hpp"
#include "translate/theory_text.hpp"

namespace smcirc {
namespace {

constexpr std::string_view claims_folder = "claims/";
constexpr std::string_view claim_extension = ".claim";

bool all_hold(const std::vector<HypothesisResult>& hypotheses) {
  return std::ranges::all_of(hypotheses, &HypothesisResult::holds);
}

void judge(const Claim& claim, const Theory& theory, const VerifyOptions& options, Run& run,
           VerifyResult& result) {
  result.hypotheses = hypotheses_on(claim, theory, true, run);
  if (!options.drop_hypotheses && !all_hold(result.hypotheses)) {
    result.status = VerifyStatus::NotApplicable;
    result.reason = "A hypothesis fails; --drop-hypotheses tests the conclusion regardless.";
    return;
  }
  Outcome outcome = conclusions_on(claim, theory, true, run);
  result.conclusions = std::move(outcome.conclusions);
  result.reason = outcome.inapplicable;
  if (!outcome.inapplicable.empty())
    result.status = VerifyStatus::NotApplicable;
  else
    result.status = outcome.holds ? VerifyStatus::Holds : VerifyStatus::Counterexample;
}

/// The search is a row of slots, each with one theory that meets the hypotheses. A slot depends only on its
/// number and the seed, so threads and shards can take any of them. The first half of the slots holds the
/// family's theories from the smallest up; a slot whose theory is unsuitable, and every later one, draws at
/// random.
class Hunt {
 public:
  Hunt(const Claim& claim, const VerifyOptions& options, Run& run)
      : claim_(claim), options_(options), run_(run), family_(claim, options.settings, run) {
    constexpr std::size_t most_listed = 100'000;
    const std::size_t listed = std::min(options.theories / 2, most_listed);
    for (std::size_t size = 1; size <= claim.size && smallest_.size() < listed; ++size) {
      Choices choices;
      do {
        run.poll();
        static_cast<void>(family_.theory(size, choices));
        smallest_.emplace_back(size, choices).second.rewind();
      } while (smallest_.size() < listed && choices.advance());
    }
  }

  void run(VerifyResult& result) {
    SearchReport& totals = result.search.emplace();
    const Run::Activity activity(run_, [&] {
      return fmt::format("tried {} of {} theories", totals.tried, options_.theories / options_.shards);
    });
    const unsigned threads =
        options_.threads > 0 ? options_.threads : std::max(std::thread::hardware_concurrency(), 1U);
    for (std::size_t first = options_.shard - 1; first < options_.theories;) {
      std::vector<Slot> batch;
      for (; batch.size() < std::size_t{256} * threads && first < options_.theories;
           first += std::min(options_.shards, options_.theories))
        batch.push_back({first});
      fill_all(batch, threads);
      for (Slot& slot : batch) {
        totals.generated += slot.generated;
        if (!slot.filled) return give_up(result);
        ++totals.tried;
        totals.with_models += slot.has_models ? 1U : 0U;
        if (slot.counterexample) return report(std::move(*slot.counterexample), result);
      }
      run_.check();
    }
    result.status = totals.tried > 0 ? VerifyStatus::Holds : VerifyStatus::NotApplicable;
    if (totals.tried == 0) result.reason = "This shard has no theories.";
  }

 private:
  struct Slot {
    std::size_t number = 0;
    std::size_t generated = 0;
    bool filled = false;
    bool has_models = false;
    std::optional<Theory> counterexample;
  };
  static constexpr std::size_t most_draws = 20'000;

  /// None for a theory that the claim does not speak of.
  std::optional<Outcome> outcome_of(const Theory& theory, Run& run) const {
    if (!options_.drop_hypotheses && !all_hold(hypotheses_on(claim_, theory, false, run)))
      return std::nullopt;
    Outcome outcome = conclusions_on(claim_, theory, false, run);
    return outcome.inapplicable.empty() ? std::optional(std::move(outcome)) : std::nullopt;
  }

  void fill(Slot& slot, Run& run) const {
    Choices random(hash_step(hash_step(1, options_.seed), slot.number));
    const bool early = slot.number < smallest_.size();
    std::size_t size = early ? smallest_[slot.number].first
                             : 1 + claim_.size / 3 + random.pick(claim_.size - claim_.size / 3);
    for (; !slot.filled && slot.generated < most_draws; ++slot.generated) {
      run.poll();
      Choices listed = early && slot.generated == 0 ? smallest_[slot.number].second : Choices();
      if (slot.generated % 50 == 49) size = 1 + random.pick(claim_.size);  // There may be none of this size.
      Theory theory = family_.theory(size, early && slot.generated == 0 ? listed : random);
      const std::optional<Outcome> outcome = outcome_of(theory, run);
      slot.filled = outcome.has_value();
      slot.has_models = outcome && outcome->has_models;
      if (outcome && !outcome->holds) slot.counterexample = std::move(theory);
    }
  }

  void fill_all(std::vector<Slot>& batch, unsigned threads) const {
    std::atomic<std::size_t> next{0};
    std::atomic<bool> decided{
        false};  // Slots are taken in order, so none before the deciding one is skipped.
    const auto work = [&](Run run) {
      while (!decided) {
        const std::size_t i = next++;
        if (i >= batch.size()) return;
        fill(batch[i], run);
        if (!batch[i].filled || batch[i].counterexample) decided = true;
      }
    };
    std::vector<std::future<void>> workers;
    for (unsigned i = 1; i < threads; ++i)
      workers.push_back(start_task([&, own = run_.detached()] { work(own); }));
    work(run_.detached());
    for (std::future<void>& worker : workers) worker.get();
  }

  static void give_up(VerifyResult& result) {
    result.status = result.search->tried == 0 ? VerifyStatus::NotApplicable : VerifyStatus::Unknown;
    result.reason = fmt::format(
        "None of {} theories in a row met the hypotheses and was in the language of the conclusion; try "
        "another family.",
        most_draws);
  }

  void report(Theory theory, VerifyResult& result) {
    theory = shrunk(std::move(theory), [&](const Theory& smaller) {
      const Statements statements = all_statements(smaller);
      if (family_.has_rules() && !std::ranges::all_of(statements, has_rule_syntax, &Statement::formula))
        return false;
      const bool has_variables = std::ranges::any_of(
          statements, [](const Statement& s) { return !all_variables(s.formula).empty(); });
      if (has_variables && written_terms(smaller).empty()) return false;
      const std::optional<Outcome> outcome = outcome_of(smaller, run_);
      return outcome && !outcome->holds;
    });
    // What is reported is the printed file, read back.
    const std::string text =
        "% A counterexample to " + claim_.summary.name + ".\n" + theory_text(theory, !family_.has_rules());
    Input input;
    input.sources = {{"counterexample.lp", text}};
    Run quiet = run_.quiet();
    judge(claim_, read_theory(input, quiet), options_, quiet, result);
    if (result.status != VerifyStatus::Counterexample)
      throw std::logic_error("this counterexample does not survive printing:\n" + text);
    result.search->counterexample = text;
  }

  const Claim& claim_;
  const VerifyOptions& options_;
  Run& run_;
  Family family_;
  std::vector<std::pair<std::size_t, Choices>> smallest_;
};

bool has_word(const ClaimExpression& e, const std::string& word) {
  return e.name == word ||
         std::ranges::any_of(e.arguments, [&](const ClaimExpression& part) { return has_word(part, word); });
}

VerifyResult with_claim(const Source& source, const Input& settings, Run& run,
                        FunctionRef<void(const Claim&, VerifyResult&)> work) {
  VerifyResult result;
  try {
    const Claim claim = read_claim(source, settings.encoding, run);
    check_names(claim);
    if (settings.semantics && !settings.minimize && !settings.vary &&
        std::ranges::none_of(claim.conclusions,
                             [](const ClaimExpression& e) { return has_word(e, "models"); }))
      run.warn("ignored", {}, "--semantics has no effect, as the claim names its own semantics");
    result.claim = claim.summary;
    work(claim, result);
  } catch (const Undecided& undecided) {
    result.status = VerifyStatus::Unknown;
    result.reason = undecided.what();
  }
  return result;
}

}  // namespace

std::optional<Source> bundled_claim(const std::string& name) {
  const FilePointer file = bundled_file(fmt::format("{}{}{}", claims_folder, name, claim_extension));
  return file ? std::optional(Source{file->name, file->text}) : std::nullopt;
}

std::vector<ClaimSummary> bundled_claims() {
  const Control control;
  Run run(control, {});
  std::vector<ClaimSummary> claims;
  for (const std::string& path : bundled_paths(claims_folder))
    claims.push_back(read_claim({path, bundled_file(path)->text}, Encoding::Utf8, run).summary);
  return claims;
}

VerifyResult verify_example(const Source& claim, const Input& example, const VerifyOptions& options,
                            const Control& control) {
  Run run(control, example.limits);
  return with_claim(claim, example, run, [&](const Claim& read, VerifyResult& result) {
    judge(read, load_theory(example, run), options, run, result);
  });
}

VerifyResult verify_by_search(const Source& claim, const VerifyOptions& options, const Control& control) {
  if (options.shard < 1 || options.shard > options.shards) fail({}, "a shard is I/N, with I from 1 to N");
  Run run(control, options.settings.limits);
  const Run::Clock::time_point start = Run::Clock::now();
  VerifyResult result = with_claim(claim, options.settings, run, [&](const Claim& read, VerifyResult& made) {
    Hunt(read, options, run).run(made);
  });
  if (result.search)
    result.search->seconds = std::chrono::duration<double>(Run::Clock::now() - start).count();
  return result;
}

}  // namespace smcirc
