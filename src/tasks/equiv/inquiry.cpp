#include "tasks/equiv/inquiry.hpp"

#include <fmt/format.h>
#include <algorithm>

#include "language/logic/text.hpp"
#include "tasks/equiv/counterexample/search.hpp"
#include "tasks/equiv/proof/preparation.hpp"
#include "tasks/equiv/proof/proofs.hpp"
#include "tasks/equiv/vacuity.hpp"
#include "tasks/equiv/verdict.hpp"

namespace smcirc {

namespace {

using namespace std::chrono_literals;
using Clock = WorkClock;

// The budgets are of work, and no verdict's truth depends on them.

/// How long an open question is pursued when the caller sets neither a bound nor a time limit.
constexpr Clock::duration default_patience = 10s;
/// Small counterexamples are quick to find, but a large first universe must not keep the proof waiting.
constexpr Clock::duration glance = 1s;
constexpr std::size_t glance_ground_size = 200'000;
/// The first turn of each method after that.
constexpr Clock::duration first_turn = 1s;
/// Solving starts anew in each turn, so its turns grow fast.
constexpr int growth_of_solving = 5;
constexpr std::size_t most_fresh_by_default = 12;
constexpr std::size_t most_trials_by_default = 60;
constexpr std::size_t most_fresh_with_time_limit = 1000;
constexpr std::size_t most_trials_with_time_limit = 600;
/// What a complete proof is checked against.
constexpr std::size_t fresh_to_cross_examine = 2;
constexpr std::size_t trials_to_cross_examine = 8;

const char* word_for(Direction direction) { return direction == Direction::Forward ? "forward" : "backward"; }

class Inquiry {
 public:
  Inquiry(const Input& left, const Input& right, const EquivalenceOptions& options,
          const Conditions& conditions, bool has_time_limit, Run& run, EquivalenceResult& result)
      : options_(options),
        has_time_limit_(has_time_limit),
        run_(run),
        result_(result),
        question_(left, right, options, run, conditions),
        search_(question_, options.threads, run, result.sizes),
        proofs_(question_) {
    name_the_question(question_, result);
  }

  void pursue() {
    const bool is_patient =
        has_time_limit_ || (options_.mode == EquivalenceMode::Ordinary && !options_.proof_only);
    give_up_ = is_patient ? Clock::time_point::max() : Clock::now() + default_patience;
    if (options_.fresh) return answer_bounded_question(*options_.fresh);
    if (!options_.proof_only)
      return question_.has_no_inputs() ? compare_as_they_stand() : compare_on_all_inputs();
    if (!prove(give_up_)) throw Undecided("no counterexample was looked for");
    conclude_proved();
  }

  void conclude_unknown(const std::string& reason) {
    std::string known;
    if (search_.has_unconfirmed()) known = "A difference over a finite universe could not be confirmed. ";
    if (search_.has_overflowed())
      known = "On some of the values that the search chose, arithmetic passes 64 bits. ";
    if (question_.is_strong() && proofs_.is_refuted())
      known = "Z3 finds that the sides differ on some universe, but no finite counterexample turned up. ";
    result_.established = known + unknown_because(result_, reason);
    if (const std::string open = proofs_.what_is_open(); !open.empty()) result_.established += " " + open;
    if (const std::optional<std::string> why = why_not_finite(question_))
      result_.established += " A proof cannot rely on finite inputs, sums or extrema, as " + *why + ".";
  }

  static std::string unknown_because(const EquivalenceResult& result, const std::string& reason) {
    return (result.sizes.empty() ? "No universe was searched to the end"
                                 : "There is " + sizes_searched(result.sizes)) +
           ", and no proof was found: " + reason + ".";
  }

  /// Those of a proof that a search has made pointless are listed only on request.
  void list_obligations(Run& run) {
    if (options_.write_obligations) proofs_.prepare(run);
    if (options_.write_obligations || result_.status == EquivalenceStatus::Unknown || proofs_.is_complete())
      result_.obligations = proofs_.obligations(options_.write_obligations, run);
    if (options_.write_obligations && proofs_.is_obstructed())
      run.warn("ignored", {}, "there are no obligations to write. " + proofs_.what_is_open());
  }

 private:
  [[nodiscard]] Run turn_of(Clock::duration length) const {
    return run_.until(std::min(give_up_, Clock::now() + length));
  }

  /// For checks on a verdict that is at hand, and that the caller's time limit must not take away.
  [[nodiscard]] Run spare(Clock::duration length) const {
    return run_.until(Clock::now() + length).with_share_of_time(0.25).with_ground_size(glance_ground_size);
  }

  /// What the work returns, or false if its own time runs out or a size limit stops it.
  bool within(Run bounded, FunctionRef<bool(Run&)> work) {
    try {
      return work(bounded);
    } catch (const Undecided&) {
      run_.check();
    } catch (const LimitError& error) {
      if (bounded.limits().ground_size == run_.limits().ground_size) stopped_by_ = error;
    }
    return false;
  }

  bool grow(std::size_t most_fresh, const Run& bounded) {
    return within(bounded, [&](Run& run) { return search_.grow(most_fresh, run); });
  }

  bool try_few_facts(std::size_t most_trials, const Run& bounded) {
    return search_.has_variables() && within(bounded, [&](Run& run) {
             return search_.try_few_facts(most_trials, proofs_.hints(), run);
           });
  }

  bool solve_both(const Run& bounded) {
    return within(bounded, [&](Run& run) { return search_.solve_both(run); });
  }

  /// An attempt that has begun may run past that time. So may stating the goals, unless solving is waiting.
  bool prove(Clock::time_point until) {
    const Run patient = run_.until(std::max(until, give_up_));
    return within(question_.has_no_inputs() ? run_.until(until) : patient,
                  [&](Run& run) {
                    proofs_.prepare(run);
                    return true;
                  }) &&
           within(patient, [&](Run& run) { return proofs_.work(until, run); });
  }

  bool prove_for(Clock::duration length) { return prove(std::min(give_up_, Clock::now() + length)); }

  bool glance_at_small_inputs() {
    if (!search_.has_variables()) return grow(1, turn_of(2 * glance));
    const auto small = [&] { return turn_of(glance).with_ground_size(glance_ground_size); };
    return grow(1, small()) || try_few_facts(FewFacts::systematic_trials - 1, small()) ||
           (search_.universes_may_differ() && solve_both(small()));
  }

  void compare_on_all_inputs() {
    if (glance_at_small_inputs()) return conclude_searched();
    const std::size_t most_fresh = has_time_limit_ ? most_fresh_with_time_limit : most_fresh_by_default;
    const std::size_t most_trials = has_time_limit_ ? most_trials_with_time_limit : most_trials_by_default;
    for (Clock::duration turn = first_turn; Clock::now() < give_up_; turn *= 2) {
      const bool can_grow = !stopped_by_ && search_.next_fresh() <= most_fresh;
      const bool can_try = search_.has_variables() && search_.trials() < most_trials;
      if (!can_grow && !can_try && proofs_.are_spent()) break;
      if (prove_for(turn)) return cross_examine();
      if ((can_grow && grow(most_fresh, turn_of(turn / 2))) ||
          (can_try && try_few_facts(most_trials, turn_of(turn / 2))))
        return conclude_searched();
    }
    if (stopped_by_) throw Undecided(stopped_by_->diagnostics()[0].message);
    throw Undecided(search_.next_fresh() > most_fresh
                        ? spelled("larger universes were not tried; --time-limit lets the search go on")
                        : out_of_patience());
  }

  /// The search copes with many models, and solving with much that is private. Once either has found no
  /// difference, a proof only widens the scope of the answer.
  void compare_as_they_stand() {
    // It would read assumptions over the sides' universe, and add their terms to it.
    const bool can_search =
        question_.guide.assumptions.empty() && !why_unaccounted(question_, Basis::Search, false);
    for (Clock::duration turn = first_turn; !search_.solved_alike(); turn *= growth_of_solving) {
      if (can_search && !stopped_by_ && grow(0, turn_of(turn / 4))) return conclude_searched();
      if (!result_.sizes.empty()) break;
      if (search_.can_solve() && solve_both(turn_of(turn))) return conclude_searched();
      if (search_.solved_alike()) break;
      if (prove_for(std::max(first_turn, turn / 4))) return cross_examine();
      if (Clock::now() >= give_up_) throw Undecided(out_of_patience());
      if (search_.can_solve() || (can_search && !stopped_by_ && search_.next_fresh() == 0) ||
          !proofs_.are_spent())
        continue;
      if (stopped_by_ && options_.mode == EquivalenceMode::Ordinary)
        throw LimitError(stopped_by_->diagnostics());
      throw Undecided(stopped_by_ ? stopped_by_->diagnostics()[0].message : "that leaves the question open");
    }
    if (prove(Clock::now() + 2 * glance)) return cross_examine();
    conclude_equivalent(
        search_.solved_alike() ? Basis::Solving : Basis::Search, false,
        "The sides have the same models, each over its own universe. Nothing is claimed of other universes.");
  }

  void answer_bounded_question(std::size_t most_fresh) {
    for (std::size_t fresh = 0; fresh <= most_fresh; ++fresh)
      if (search_.search_size(fresh, false, run_, fresh == most_fresh)) return conclude_searched();
    if (search_.has_unconfirmed() || search_.has_overflowed())
      throw Undecided("that leaves the bounded question open");
    conclude_equivalent(Basis::Search, false,
                        fmt::format("There is no counterexample over the constants of both sides and up to "
                                    "{} new one{}. Nothing is claimed of larger universes.",
                                    most_fresh, most_fresh == 1 ? "" : "s"));
    if (const std::set<Symbol> tried = search_.new_constants(most_fresh); !tried.empty())
      result_.assumed.push_back("The new constants are " + joined(tried, ", ") + ".");
  }

  /// A confirmed counterexample rests on far less than a proof does, so it wins.
  void cross_examine() {
    const bool is_settled =
        grow(fresh_to_cross_examine, spare(result_.sizes.empty() ? 3 * glance : glance / 2)) ||
        try_few_facts(trials_to_cross_examine, spare(glance / 2));
    if (is_settled && search_.counterexample()) {
      result_.fault =
          "smcirc had also found a proof, which this counterexample shows to be wrong. That is a fault of "
          "smcirc's; please report it with these files.";
      run_.warn("fault", {}, result_.fault);
      return conclude_searched();
    }
    conclude_proved();
    if (!result_.sizes.empty() && search_.has_met_assumptions())
      result_.argument.push_back("A search agrees: there is " + sizes_searched(result_.sizes) + ".");
    else if (search_.solved_alike() && question_.has_no_inputs())
      result_.argument.emplace_back("Solving both sides agrees.");
    else
      result_.argument.emplace_back(
          "A search found no counterexample, but covered no universe with an allowed input to the end.");
  }

  void conclude_proved() {
    conclude_equivalent(Basis::Proof, true, what_was_proved(question_, proofs_.is_strong()));
    result_.argument = proofs_.argument();
  }

  /// After the search has settled the question, one way or the other.
  void conclude_searched() {
    if (const std::optional<Counterexample>& found = search_.counterexample()) {
      result_.status = EquivalenceStatus::NotEquivalent;
      result_.counterexample = found;
      result_.established = what_was_refuted(question_, *found, search_.both_directions_fail());
      if (search_.needs_built_term()) tell_of_built_terms();
    } else if (search_.solved_alike() && question_.has_no_inputs()) {
      conclude_equivalent(Basis::Solving, true,
                          "There are no inputs, and solving both sides gave the same models.");
    } else {
      conclude_equivalent(Basis::Search, true,
                          "Nothing in the question depends on the universe, and the search was exhaustive.");
    }
  }

  /// The papers have no built terms, so what they call strongly equivalent may fail only for those.
  void tell_of_built_terms() {
    result_.established += " The context builds a term, which unsafe variables do not range over.";
    try {
      Run run = spare(2 * glance);
      if (question_.pair &&
          is_completed(*proof_in_here_and_there(question_, *question_.pair, false, run), run))
        result_.established += " Z3 proved the sides equivalent in all contexts that build no terms.";
    } catch (const Undecided&) {
      return;
    }
  }

  static bool is_completed(Proof& proof, Run& run) {
    while (proof.attempt(run)) run.check();
    return proof.is_complete();
  }

  /// Every verdict of equivalence goes through here.
  void conclude_equivalent(Basis basis, bool all_universes, std::string established) {
    if (const std::optional<std::string> why = why_unaccounted(question_, basis, all_universes)) {
      if (proofs_.is_obstructed()) throw Undecided("the search cannot make up for it");
      throw Undecided(*why);
    }
    result_.status = EquivalenceStatus::Equivalent;
    result_.all_universes = all_universes;
    result_.established = std::move(established);
    if (options_.direction != Direction::Universal)
      result_.established +=
          fmt::format(" Only the {} direction was asked about.", word_for(options_.direction));
    result_.assumed = assumed_by(question_, basis == Basis::Proof);
    warn_of_vacuity(basis);
  }

  void warn_of_vacuity(Basis basis) {
    const auto warn = [&](const std::string& message) {
      run_.warn("vacuous", {}, message);
      result_.assumed.push_back("Vacuous: " + message + ".");
    };
    if (basis == Basis::Search && !search_.has_met_assumptions() && question_.interface.completed.empty())
      return warn(std::string("no input ") + (result_.all_universes ? "" : "within these bounds ") +
                  "meets the assumptions, so the verdict says nothing");
    Run run = spare(glance);
    if (const std::optional<Direction> empty = direction_without_input(question_, run)) {
      if (empty == Direction::Universal)
        return warn("no input meets the assumptions, so the verdict says nothing");
      warn(
          fmt::format("no input meets the assumptions of the {} direction, so the verdict says nothing of it",
                      word_for(*empty)));
    }
    Run further = spare(glance);
    const auto name = [](const Predicate& p) {
      return p == shown_predicate() ? "what is shown" : to_string(p);
    };
    if (const Predicates empty = never_holding(question_, further); !empty.empty())
      warn(joined(empty, ", ", name) + " can never hold on either side" + unfed_inputs_hint(question_));
  }

  static std::string out_of_patience() {
    return spelled("the search was not done in the default time; --time-limit lets it run longer");
  }

  const EquivalenceOptions& options_;
  bool has_time_limit_;
  Run& run_;
  EquivalenceResult& result_;
  EquivalenceQuestion question_;
  CounterexampleSearch search_;
  Proofs proofs_;
  Clock::time_point give_up_;
  std::optional<LimitError> stopped_by_;
};

}  // namespace

EquivalenceResult inquire(const Input& left, const Input& right, const EquivalenceOptions& options,
                          const Control& control, const Conditions& conditions) {
  Run run(control, left.limits);
  EquivalenceResult result;
  std::optional<Inquiry> inquiry;
  try {
    inquiry.emplace(left, right, options, conditions, control.deadline.has_value(), run, result).pursue();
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
  return result;
}

EquivalenceResult check_equivalence(const Input& left, const Input& right, const EquivalenceOptions& options,
                                    const Control& control) {
  return inquire(left, right, options, control, {});
}

}  // namespace smcirc
