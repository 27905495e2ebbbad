// Proof and bounded search take turns, and the verdict says which of them established what.
#include <fmt/format.h>
#include <algorithm>

#include "equivalence/counterexample/search.hpp"
#include "equivalence/proof/completion.hpp"
#include "equivalence/proof/here_and_there.hpp"
#include "logic/text.hpp"
#include "smcirc/equivalence.hpp"

namespace smcirc {

namespace {

using namespace std::chrono_literals;
using Clock = Run::Clock;

/// How long an open question is pursued when the caller sets neither a bound nor a time limit.
constexpr auto default_patience = 10s;
/// Small counterexamples are quick to find, but a large first universe must not keep the proof waiting.
constexpr auto glance = 2s;
constexpr std::size_t glance_ground_size = 200'000;
/// The first turn of each method after that. The turns bound waiting, and no answer depends on them.
constexpr auto first_turn = 1s;
constexpr std::size_t most_fresh_by_default = 12;
constexpr std::size_t most_trials_by_default = 60;
constexpr std::size_t most_fresh_with_time_limit = 1000;
constexpr std::size_t most_trials_with_time_limit = 600;

class Inquiry {
 public:
  Inquiry(const Input& left, const Input& right, const EquivalenceOptions& options, bool has_time_limit,
          Run& run, EquivalenceResult& result)
      : options_(options),
        has_time_limit_(has_time_limit),
        run_(run),
        result_(result),
        question_(left, right, options, run),

        search_(
            question_, options.threads, [this] { return difference_is_real(); }, run, result) {
    if (options.mode == EquivalenceMode::External && !options.guide)
      result.assumed_guide = to_string(question_.guide);
  }

  void pursue() {
    give_up_ = has_time_limit_ ? Clock::time_point::max() : Clock::now() + default_patience;
    if (options_.fresh) return answer_bounded_question(*options_.fresh);
    if (options_.proof_only) {
      if (prove(give_up_)) return;
      throw Undecided("no counterexample was looked for");
    }
    if (options_.mode == EquivalenceMode::Ordinary) return compare_as_they_stand();
    if (glance_at_small_inputs()) return;
    const std::size_t most_fresh = has_time_limit_ ? most_fresh_with_time_limit : most_fresh_by_default;
    const std::size_t most_trials = has_time_limit_ ? most_trials_with_time_limit : most_trials_by_default;
    for (Clock::duration turn = first_turn; Clock::now() < give_up_; turn *= 2) {
      const bool can_grow = stopped_by_.empty() && search_.next_fresh() <= most_fresh;
      const bool can_try = search_.has_variables() && search_.trials() < most_trials;
      if (!can_grow && !can_try && proofs_are_spent_) break;
      if (prove(end_of(turn))) return;
      if (can_grow && within(run_.until(end_of(turn / 2)), [&](Run& run) { return grow(most_fresh, run); }))
        return;
      if (can_try && within(run_.until(end_of(turn / 2)),
                            [&](Run& run) { return search_.try_few_facts(most_trials, hints(), run); }))
        return;
    }
    if (prove(Clock::now())) return;
    if (!stopped_by_.empty()) throw Undecided(stopped_by_);
    throw Undecided(search_.next_fresh() > most_fresh
                        ? "larger universes were not tried; --time-limit lets the search go on"
                        : "the search was not done in the default time; --time-limit lets it run longer");
  }

  void conclude_unknown(const std::string& reason) {
    std::string known;
    if (search_.has_unconfirmed()) known = "A difference over a finite universe could not be confirmed. ";
    if (search_.has_overflowed())
      known = "On some of the values that the search chose, arithmetic passes 64 bits. ";
    if (question_.is_strong() && !proofs_.empty() && proofs_[0]->is_refuted())
      known = "Z3 finds that the sides differ on some universe, but no finite counterexample turned up. ";
    const std::string open = proofs_.empty() ? "" : main_proof().what_is_open();
    result_.established = known + unknown_because(result_, reason) + (open.empty() ? "" : " " + open);
  }

  static std::string unknown_because(const EquivalenceResult& result, const std::string& reason) {
    const std::string covered =
        result.sizes.empty()
            ? "No universe was searched to the end"
            : "There is no counterexample over universes of size " +
                  joined(result.sizes, ", ", [](std::size_t n) { return std::to_string(n); });
    return covered + ", and no proof was found: " + reason + ".";
  }

  /// Those of a proof that a search has made pointless are listed only on request.
  void list_obligations(Run& run) {
    if (options_.write_obligations) prepare_proofs(run);
    const bool matters =
        options_.write_obligations || result_.status == EquivalenceStatus::Unknown || is_proved_;
    if (matters && !proofs_.empty())
      result_.obligations = main_proof().obligations(options_.write_obligations, run);
    if (options_.write_obligations && main_proof().is_obstructed())
      run.warn("ignored", {}, "there are no obligations to write. " + main_proof().what_is_open());
  }

 private:
  [[nodiscard]] Clock::time_point end_of(Clock::duration turn) const {
    return std::min(give_up_, Clock::now() + turn);
  }

  /// What the work returns, or false if its own time runs out.
  bool within(Run bounded, FunctionRef<bool(Run&)> work) {
    try {
      return work(bounded);
    } catch (const Undecided&) {
      run_.check();
      return false;
    }
  }

  bool grow(std::size_t most_fresh, Run& run) {
    try {
      return search_.grow(most_fresh, run);
    } catch (const LimitError& error) {
      if (run.limits().ground_size == run_.limits().ground_size) stopped_by_ = error.diagnostics()[0].message;
      return false;
    }
  }

  bool glance_at_small_inputs() {
    if (!search_.has_variables())
      return within(run_.until(end_of(glance)), [&](Run& run) { return grow(1, run); });
    const Run small = run_.with_ground_size(std::min(glance_ground_size, run_.limits().ground_size));
    return within(small.until(end_of(glance / 2)), [&](Run& run) { return grow(1, run); }) ||
           within(small.until(end_of(glance / 2)),
                  [&](Run& run) { return search_.try_few_facts(FewFacts::systematic_trials - 1, {}, run); });
  }

  /// The question is about each side's own universe. A proof only widens the scope of the answer, unless the
  /// search is too large and the sides have the same universe.
  void compare_as_they_stand() {
    const auto universe_of = [&](std::size_t side) {
      return written_universe(question_.sides.theories.at(side), run_.limits().ground_size);
    };
    const bool same_universe = universe_of(0) == universe_of(1);
    if (same_universe && within(run_.until(Clock::now() + glance), [&](Run& run) { return grow(0, run); }))
      return;
    if (same_universe && prove(Clock::now() + glance)) return;
    if (search_.grow(0, run_)) return;
    if (search_.has_unconfirmed()) throw Undecided("that leaves the question open");
    if (!same_universe && prove(Clock::now() + glance)) return;
    conclude_equivalent(
        false,
        "The sides have the same models, each over its own universe. Nothing is claimed of other universes.");
  }

  void answer_bounded_question(std::size_t most_fresh) {
    for (std::size_t fresh = 0; fresh <= most_fresh; ++fresh)
      if (search_.search_size(fresh, false, run_, fresh == most_fresh) ||
          (!proofs_.empty() && prove(Clock::now())))
        return;
    if (search_.has_unconfirmed() || search_.has_overflowed())
      throw Undecided("that leaves the bounded question open");
    conclude_equivalent(false, fmt::format("There is no counterexample over the constants of both sides and "
                                           "up to {} new one{}. Nothing is claimed of larger universes.",
                                           most_fresh, most_fresh == 1 ? "" : "s"));
  }

  void conclude_equivalent(bool all_universes, std::string established) {
    result_.status = EquivalenceStatus::Equivalent;
    result_.all_universes = all_universes;
    result_.established = std::move(established);
  }

  /// Strong equivalence implies the other kinds. With a predicate that only one side has, it is hardly ever
  /// there.
  void prepare_proofs(Run& run) {
    if (!proofs_.empty()) return;
    std::unique_ptr<Proof> by_completion =
        question_.is_strong() ? nullptr : proof_by_completion(question_, run);
    const bool could_be_strong = signature(question_.sides.alone[0]) == signature(question_.sides.alone[1]);
    has_strong_proof_ =
        question_.pair && (!by_completion || by_completion->is_obstructed() || could_be_strong);
    if (has_strong_proof_) proofs_.push_back(proof_in_here_and_there(*question_.pair, run));
    if (by_completion) proofs_.push_back(std::move(by_completion));
  }

  /// The one that worked, or else the one that has most to tell.
  [[nodiscard]] const Proof& main_proof() const {
    const auto complete =
        std::ranges::find_if(proofs_, [](const auto& proof) { return proof->is_complete(); });
    return complete == proofs_.end() ? *proofs_.back() : **complete;
  }

  [[nodiscard]] std::vector<std::int64_t> hints() const {
    return proofs_.empty() ? std::vector<std::int64_t>() : proofs_.back()->hints();
  }

  /// The proofs take turns until one is complete, none can go on, or that time has come.
  void work_on_proofs(Clock::time_point until) {
    prepare_proofs(run_);
    within(run_.until(std::max(until, give_up_)), [&](Run& run) {
      while (!proofs_are_spent_ && !main_proof().is_complete() && Clock::now() < until) {
        proofs_are_spent_ = true;
        for (const std::unique_ptr<Proof>& proof : proofs_)
          if (!main_proof().is_complete() && proof->attempt(run)) proofs_are_spent_ = false;
      }
      return true;
    });
  }

  bool prove(Clock::time_point until) {
    work_on_proofs(until);
    is_proved_ = main_proof().is_complete();
    if (is_proved_) conclude_equivalent(true, what_was_proved());
    if (is_proved_) result_.argument = main_proof().argument();
    return is_proved_;
  }

  [[nodiscard]] std::string what_was_proved() const {
    if (question_.is_strong() && question_.needs_all_integers)
      return "Z3 proved it in first-order logic, for every context and every universe that has all integers.";
    if (question_.is_strong())
      return "Z3 proved it in first-order logic, for every universe and every context.";
    if (has_strong_proof_ && proofs_[0]->is_complete())
      return "Z3 proved the sides interchangeable in every context, for every universe.";

    const bool is_directed =
        std::ranges::any_of(question_.specifications, [](const std::optional<Specification>& specification) {
          const auto is_one_way = [](const AnnotatedFormula& entry) {
            return entry.direction != Direction::Universal;
          };
          return specification && (std::ranges::any_of(specification->specs, is_one_way) ||
                                   std::ranges::any_of(specification->assumptions, is_one_way));
        });
    std::string scope =
        options_.mode == EquivalenceMode::Ordinary ? "every universe that the sides share" : "every input";
    if (!question_.guide.placeholders.empty()) scope += " and all values of the placeholders";
    if (question_.needs_all_integers) scope += ", where unsafe variables range over all integers";
    return "It is proved for " + scope +
           (is_directed ? ", with each entry of the specification used in its own direction." : ".");
  }

  /// A range of integers can cut off instances that an unsafe variable has over all of them. Then only Z3 can
  /// tell.
  bool difference_is_real() {
    if (!question_.needs_all_integers) return true;
    if (!question_.is_strong()) return false;
    if (!std::exchange(difference_was_sought_, true)) work_on_proofs(Clock::now() + default_patience / 2);
    return proofs_[0]->is_refuted();
  }

  const EquivalenceOptions& options_;
  bool has_time_limit_;
  Run& run_;
  EquivalenceResult& result_;
  EquivalenceQuestion question_;

  CounterexampleSearch search_;
  std::vector<std::unique_ptr<Proof>> proofs_;
  Clock::time_point give_up_;
  std::string stopped_by_;
  bool has_strong_proof_ = false;  // The first of the proofs.
  bool proofs_are_spent_ = false;
  bool is_proved_ = false;
  bool difference_was_sought_ = false;
};

}  // namespace

EquivalenceResult check_equivalence(const Input& left, const Input& right, const EquivalenceOptions& options,
                                    const Control& control) {
  Run run(control, left.limits);
  EquivalenceResult result;
  std::optional<Inquiry> inquiry;
  try {
    inquiry.emplace(left, right, options, control.deadline.has_value(), run, result).pursue();
  } catch (const Undecided& undecided) {
    if (inquiry)
      inquiry->conclude_unknown(undecided.what());
    else
      result.established = Inquiry::unknown_because(result, undecided.what());
  }
  Control untimed;  // Obligations are most wanted when time has run out.
  untimed.on_warning = control.on_warning;
  Run afterwards(untimed, left.limits);
  if (inquiry) inquiry->list_obligations(afterwards);
  if (result.status == EquivalenceStatus::Equivalent && options.direction != Direction::Universal)
    result.established += options.direction == Direction::Forward
                              ? " Only the forward direction was asked about."
                              : " Only the backward direction was asked about.";
  return result;
}

}  // namespace smcirc
