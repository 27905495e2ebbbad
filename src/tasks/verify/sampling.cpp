// A search is a row of batches, each with some theories that meet the hypotheses. A batch depends only on its
// number and the seed, so threads and shards can take any of them.
//
// Every fourth theory is the next of the family's own, from the smallest up, while whole sizes fit.
// The others are drawn at random,
// or are small changes to an odd theory of the batch.
#include "tasks/verify/searches.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <future>

#include "language/logic/hash.hpp"
#include "language/logic/rule.hpp"
#include "language/logic/threads.hpp"
#include "tasks/verify/families.hpp"
#include "tasks/verify/specimens.hpp"

namespace smcirc {
namespace {

class Hunt {
 public:
  Hunt(const Claim& claim, const Conjecture& conjecture, const VerifyOptions& options, Run& run)
      : claim_(claim),
        conjecture_(conjecture),
        options_(options),
        run_(run),
        family_(claim, options.settings, run),
        batch_size_(std::clamp<std::size_t>(options.theories / (options.theories < 10'000 ? 100 : 4), 1,
                                            largest_batch)) {
    constexpr std::size_t most_listed = 100'000;
    const std::size_t listed = std::min((options.theories + listed_share - 1) / listed_share, most_listed);
    std::size_t complete = 0;
    for (std::size_t size = 1; size <= claim.size; ++size) {
      Choices choices;
      bool more = true;
      for (; more && smallest_.size() < listed; more = choices.advance()) {
        run.poll();
        static_cast<void>(family_.listed(size, choices));
        smallest_.emplace_back(size, choices).second.rewind();
      }
      if (more) break;
      complete_size_ = size;
      complete = smallest_.size();
    }
    smallest_.resize(complete);  // A part of the next size would be a poor sample of it.
  }

  void run(VerifyResult& result) {
    SearchReport& totals = result.search.emplace();
    const Run::Activity activity(run_, [&] {
      return fmt::format("tried {} of {} theories", totals.tried, options_.theories / options_.shards);
    });
    const unsigned threads =
        options_.threads > 0 ? options_.threads : std::max(std::thread::hardware_concurrency(), 1U);
    const std::size_t count = (options_.theories - 1) / batch_size_ + 1;
    for (std::size_t next = options_.shard - 1; next < count;) {
      std::vector<Batch> batches;
      for (; batches.size() < std::max<std::size_t>(1024 / batch_size_, 1) * threads && next < count;
           next += std::min(options_.shards, count))
        batches.push_back({next});
      fill_all(batches, threads);
      for (Batch& batch : batches) {
        totals.generated += batch.generated;
        totals.tried += batch.tried;
        totals.with_models += batch.with_models;
        if (batch.counterexample) return report(*batch.counterexample, result);
        if (batch.starved) return give_up(result);
      }
      run_.check();
    }
    // The listing starts at size 1, and no size is complete without the empty theory, under any roles.
    // It comes on top of the theories that were asked for, and is not counted.
    Choices roles;
    for (bool more = options_.shard == 1 && count > 0 && conjecture_.speaks_of_empty_theory(); more;
         more = roles.advance()) {
      run_.poll();
      const Theories empty = family_.listed(0, roles);
      if (is_counterexample(empty)) return report(empty, result);
    }
    if (options_.shards == 1) totals.complete_size = complete_size_;
    // A shard beyond the last batch has done its part.
    result.status = options_.shard <= options_.theories ? VerifyStatus::Holds : VerifyStatus::NotApplicable;
    if (totals.tried == 0) result.reason = "This shard has no theories.";
  }

 private:
  struct Batch {
    std::size_t number = 0;
    std::size_t generated = 0;
    std::size_t tried = 0;
    std::size_t with_models = 0;
    bool starved = false;
    std::optional<Theories> counterexample;
  };

  static constexpr std::size_t most_draws = 20'000;
  static constexpr std::size_t most_repeats = 50;  // A small family runs out of new theories.
  static constexpr std::size_t listed_share = 4;
  static constexpr std::size_t largest_batch = 12'500;  // Long enough for its specimens to pay.

  std::optional<Outcome> outcome_of(const Theories& theories, Run& run) const {
    return conjecture_.outcome_of(theories, run);
  }

  std::optional<Outcome> attempt(Theories theories, Batch& batch, Run& run) const {
    run.poll();
    ++batch.generated;
    std::optional<Outcome> outcome = outcome_of(theories, run);
    if (!outcome) return outcome;
    ++batch.tried;
    batch.with_models += outcome->has_models ? 1U : 0U;
    if (!outcome->holds) batch.counterexample = std::move(theories);
    return outcome;
  }

  /// With `only_new`, a theory that this batch has had is passed over.
  bool attempt_random(Specimens& specimens, bool only_new, Choices& random, Batch& batch, Run& run) const {
    const Draft* parent = random.pick(3) > 0 ? specimens.pick(random) : nullptr;
    Draft draft = parent != nullptr ? *parent : family_.drawn(random);
    if (parent != nullptr) family_.mutate(draft, random);
    const Theories theories = family_.built(draft);
    if (!specimens.is_new(theories) && only_new) return false;
    const std::optional<Outcome> outcome = attempt(theories, batch, run);
    if (outcome) specimens.note(std::move(draft), outcome->shape);
    return outcome.has_value();
  }

  void fill(Batch& batch, Run& run) const {
    Choices random(hash_step(hash_step(1, options_.seed), batch.number));
    Specimens specimens;
    const std::size_t end = std::min((batch.number + 1) * batch_size_, options_.theories);
    for (std::size_t slot = batch.number * batch_size_; slot < end && !batch.counterexample && !batch.starved;
         ++slot) {
      if (slot % listed_share == 0 && slot / listed_share < smallest_.size()) {
        auto [size, choices] = smallest_[slot / listed_share];
        if (attempt(family_.listed(size, choices), batch, run)) continue;
      }
      std::size_t draws = 0;
      while (draws < most_draws && !attempt_random(specimens, draws < most_repeats, random, batch, run))
        ++draws;
      batch.starved = draws == most_draws;
    }
  }

  void fill_all(std::vector<Batch>& batches, unsigned threads) const {
    std::atomic<std::size_t> next{0};
    // Batches are taken in order, so none before the deciding one is skipped.
    std::atomic<bool> decided{false};
    const auto work = [&](Run run) {
      while (!decided) {
        const std::size_t i = next++;
        if (i >= batches.size()) return;
        fill(batches[i], run);
        if (batches[i].starved || batches[i].counterexample) decided = true;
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

  bool is_counterexample(const Theories& theories) {
    bool has_variables = false;
    bool has_constant = false;
    for (const Theory& theory : theories) {
      const Statements statements = all_statements(theory);
      if (family_.has_rules() && !std::ranges::all_of(statements, has_rule_syntax, &Statement::formula))
        return false;
      has_variables = has_variables || std::ranges::any_of(statements, [](const Statement& s) {
                        return !all_variables(s.formula).empty();
                      });
      has_constant = has_constant || !written_terms(theory).empty();
    }
    const std::optional<Outcome> outcome =
        has_variables && !has_constant ? std::nullopt : outcome_of(theories, run_);
    return outcome && !outcome->holds;
  }

  void report(const Theories& found, VerifyResult& result) {
    const auto admits = conjecture_.admitted_for(found);
    const Theories theories =
        shrunk(found, [&](const Theories& smaller) { return admits(smaller) && is_counterexample(smaller); });
    result.search->counterexample = "% A counterexample to " + claim_.summary.name + ".\n" +
                                    theories_text(theories, !family_.has_rules());
    Run quiet = run_.quiet();
    conjecture_.confirm(theories, quiet, result);
  }

  const Claim& claim_;
  const Conjecture& conjecture_;
  const VerifyOptions& options_;
  Run& run_;
  Family family_;
  std::size_t batch_size_;
  std::vector<std::pair<std::size_t, Choices>> smallest_;
  std::size_t complete_size_ = 0;
};

}  // namespace

void sample(const Claim& claim, const Conjecture& conjecture, const VerifyOptions& options, Run& run,
            VerifyResult& result) {
  Hunt(claim, conjecture, options, run).run(result);
}

}  // namespace smcirc
