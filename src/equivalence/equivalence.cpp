// Proof and bounded search take turns, and the verdict says which of them established what.
#include "smcirc/equivalence.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "equivalence/models.hpp"
#include "equivalence/proof.hpp"
#include "logic/restriction.hpp"
#include "logic/text.hpp"

namespace smcirc {
namespace {

using namespace std::chrono_literals;

/// How long an open question is pursued when the caller sets neither a bound nor a time limit.
constexpr auto default_patience = 8s;
/// The turns within it. They bound waiting, and no answer depends on them.
constexpr auto first_search = 2s;
constexpr auto first_proof = 1500ms;
constexpr auto last_proof = 5s;
constexpr std::size_t most_fresh_by_default = 12;
constexpr std::size_t most_fresh_with_time_limit = 1000;

Predicates public_predicates(const Guide& guide) {
  Predicates all = guide.inputs;
  all.insert(guide.outputs.begin(), guide.outputs.end());
  return all;
}

Symbol replaced(Symbol term, Symbol constant, Symbol value) {
  if (term.arguments().empty()) return term == constant ? value : term;
  Symbols arguments;
  for (const Symbol argument : term.arguments()) arguments.push_back(replaced(argument, constant, value));
  return Symbol::function(term.name(), arguments);
}

void replace_constant(Term& term, Symbol constant, Symbol value) {
  if (term.is_value()) term.symbol = replaced(term.symbol, constant, value);
  for (Term& argument : term.arguments) replace_constant(argument, constant, value);
}

/// Over a cut range of integers, such a variable would miss instances that it has over all of them.
bool has_unsafe_arithmetic(const StrongPair& pair) {
  bool arithmetic = false;
  std::vector<Name> unsafe;
  for (const Statements& side : pair.statements)
    for (const Statement& statement : side) {
      with_explicit_ranges(statement.formula, &unsafe);
      arithmetic = arithmetic || any_subformula(statement.formula, [](const Formula& f) {
                     return std::ranges::any_of(
                         f.terms, [](const Term& term) { return computes(term) && !is_ground(term); });
                   });
    }
  return arithmetic && !unsafe.empty();
}

class Inquiry {
 public:
  Inquiry(const Input& left, const Input& right, const EquivalenceOptions& options, bool has_time_limit,
          Run& run, EquivalenceResult& result)
      : options_(options),
        has_time_limit_(has_time_limit),
        run_(run),
        result_(result),
        guide_(options.guide ? read_guide(*options.guide, left.encoding, run) : Guide()),
        sides_({left, right}, public_predicates(guide_), run),
        universes_(sides_, guide_.assumptions, placeholders_of(guide_), run) {
    warn_of_slips(sides_, options.mode, guide_, run);
    if (options.mode != EquivalenceMode::Ordinary) refuse_what_a_context_changes();
    if (is_strong())
      pair_.emplace(sides_);
    else
      find_sufficient_pair();
    needs_real_difference_ = is_strong() && has_unsafe_arithmetic(*pair_);
  }

  void pursue() {
    if (options_.fresh) return answer_bounded_question(*options_.fresh);
    if (options_.mode == EquivalenceMode::Ordinary) return compare_as_they_stand();
    const Run::Clock::time_point give_up =
        has_time_limit_ ? Run::Clock::time_point::max() : Run::Clock::now() + default_patience;
    const std::size_t most_fresh = has_time_limit_ ? most_fresh_with_time_limit : most_fresh_by_default;
    // Small counterexamples are quick to find, but a large first universe must not keep the proof waiting.
    if (grow(1, std::min(give_up, Run::Clock::now() + first_search))) return;
    // Most proofs come at once or not at all.
    if (prove(first_proof)) return;
    if (grow(most_fresh, give_up)) return;
    // No counterexample has turned up, so a proof deserves more patience.
    if (prove(last_proof)) return;
    throw Undecided(stopped_by_.empty()
                        ? "larger universes were not tried; --time-limit lets the search go on"
                        : stopped_by_);
  }

  /// For a result that is still unknown.
  [[nodiscard]] std::string what_is_known() const {
    if (difference_.verdict == Satisfiability::Satisfiable && is_strong())
      return "Z3 finds that the sides differ on some universe, but no finite counterexample turned up. ";
    if (overflowed_) return "On some of the values that the search chose, arithmetic passes 64 bits. ";
    return unconfirmed_ ? "A difference over a finite universe could not be confirmed. " : "";
  }

 private:
  [[nodiscard]] bool is_strong() const { return options_.mode == EquivalenceMode::Strong; }

  void refuse_what_a_context_changes() const {
    for (const Theory& side : sides_.alone) {
      for (const Output& external : side.externals)
        if (may_be_true(external))
          fail(external.where,
               "whether an atom stays external depends on the context; write a fact or a choice rule, or try "
               "--mode ordinary");
      for (const auto& [predicate, ranges] : side.ranges)
        if (predicate.name.is_graph() && options_.mode != EquivalenceMode::External)
          fail(ranges[0].where, "a #function is compared only with --mode ordinary and --mode external");
      for (const Statement& statement : all_statements(side))
        if (options_.mode != EquivalenceMode::External && mentions(statement.formula, side.auxiliary))
          fail(statement.where, "#edge is compared only with --mode ordinary and --mode external");
    }
  }

  /// The question is about each side's own universe. A proof only widens the scope of the answer, unless the
  /// search is too large and the sides have the same universe.
  void compare_as_they_stand() {
    const auto universe_of = [&](std::size_t side) {
      return written_universe(sides_.theories.at(side), run_.limits().ground_size);
    };
    const bool same_universe = universe_of(0) == universe_of(1);
    if (same_universe && grow(0, Run::Clock::now() + first_search)) return;
    if (same_universe && prove(first_proof)) return;
    if (next_fresh_ == 0 && search_sizes(0, false, run_)) return;
    if (unconfirmed_) throw Undecided("that leaves the question open");
    if (!same_universe && prove(first_proof)) return;
    conclude_equivalent(
        false,
        "The sides have the same models, each over its own universe. Nothing is claimed of other universes.");
  }

  /// Strong equivalence implies the other kinds, and so does classical equivalence of two circumscriptions.
  void find_sufficient_pair() {
    const auto& [left, right] = sides_.theories;
    if (!guide_.placeholders.empty() || left.blocks.size() > 1 || right.blocks.size() > 1 ||
        !left.closed.empty() || !right.closed.empty())
      return;
    const Semantics semantics = left.blocks[0].semantics;
    if (semantics != right.blocks[0].semantics || left.blocks[0].priorities != right.blocks[0].priorities ||
        left.blocks[0].varied != right.blocks[0].varied)
      return;
    if (semantics == Semantics::Syrjanen || semantics == Semantics::Slog) return;
    Sides plain = sides_;
    for (Theory& theory : plain.theories) {
      Block& block = theory.blocks[0];
      if (semantics == Semantics::Sci) block.semantics = Semantics::Sm;
      if (semantics == Semantics::Circ)
        block = {Semantics::Classical, {}, {}, std::move(block.statements), {}};
    }
    pair_.emplace(plain);
    // With arithmetic, the proof is about all integers, and the models that `solve` lists are not.
    if (has_unsafe_arithmetic(*pair_) ||
        (semantics == Semantics::Circ && computes_or_compares(pair_->statements[0])))
      pair_.reset();
  }

  /// Searches ever larger universes, up to that many new constants or that time. True once the question is
  /// settled.
  bool grow(std::size_t most_fresh, Run::Clock::time_point until) {
    Run bounded = run_.until(until);
    stopped_by_.clear();
    try {
      for (; next_fresh_ <= most_fresh; ++next_fresh_)
        if (search_sizes(next_fresh_, next_fresh_ > 0 && universes_.numeric(), bounded)) return true;
    } catch (const LimitError& error) {
      stopped_by_ = error.diagnostics()[0].message;
    } catch (const Undecided&) {
      run_.check();
      stopped_by_ = "the search was not done in the default time; --time-limit lets it run longer";
    }
    return false;
  }

  bool conclude_equivalent(bool all_universes, std::string established) {
    result_.status = EquivalenceStatus::Equivalent;
    result_.all_universes = all_universes;
    result_.established = std::move(established);
    return true;
  }

  bool prove(std::chrono::milliseconds patience) {
    if (!pair_ || difference_.verdict == Satisfiability::Satisfiable) return false;
    difference_ = find_first_order_difference(*pair_, patience, run_);
    if (difference_.verdict == Satisfiability::Unsatisfiable)
      return conclude_equivalent(
          true, is_strong() ? "Z3 proved it in first-order logic, for every universe and every context."
                            : "Z3 proved the sides interchangeable in every context, for every universe.");
    constexpr std::size_t most_hints = 6;
    std::set<Symbol> hinted = universes_.with_fresh(0, false);
    const std::size_t written = hinted.size();
    for (const std::int64_t integer : difference_.integers)
      if (hinted.size() < written + most_hints) hinted.insert(Symbol::integer(integer));
    if (!is_strong() || options_.fresh || !universes_.numeric() || hinted.size() == written) return false;
    Run bounded = run_.until(Run::Clock::now() + first_search);
    try {
      return search_with_built_terms(hinted, bounded);
    } catch (const Undecided&) {
      run_.check();
      return false;
    }
  }

  void answer_bounded_question(std::size_t most_fresh) {
    for (std::size_t fresh = 0; fresh <= most_fresh; ++fresh)
      if (search_sizes(fresh, false, run_, fresh == most_fresh)) return;
    if (unconfirmed_ || overflowed_) throw Undecided("that leaves the bounded question open");
    conclude_equivalent(false, fmt::format("There is no counterexample over the constants of both sides and "
                                           "up to {} new one{}. Nothing is claimed of larger universes.",
                                           most_fresh, most_fresh == 1 ? "" : "s"));
  }

  /// True once the question is settled.
  bool search_sizes(std::size_t fresh, bool also_with_symbol, Run& run, bool even_if_empty = false) {
    const Run::Activity activity(
        run, [&] { return fmt::format("searching universes with {} new constants", fresh); });
    std::set<Symbol> universe;
    for (const bool with_symbol : {true, false}) {
      if (with_symbol && !also_with_symbol) continue;
      universe = universes_.with_fresh(fresh, with_symbol);
      if (universe.empty() && universes_.has_variables() && !even_if_empty &&
          options_.mode != EquivalenceMode::Ordinary)
        return false;
      if (search_with_built_terms(universe, run)) return true;
    }
    if (!unconfirmed_ && !overflowed_) result_.sizes.push_back(universe.size());
    return false;
  }

  /// An overflow on values that the search chose is not the user's error. It leaves that universe uncovered.
  /// The other instances may still give a counterexample, which is then confirmed with exact arithmetic.
  bool search_with_built_terms(const std::set<Symbol>& universe, Run& run) {
    for (const Arithmetic arithmetic : {Arithmetic::Checked, Arithmetic::Tentative}) {
      bounded_ = {options_.threads, arithmetic,
                  arithmetic == Arithmetic::Tentative ? universe : std::set<Symbol>()};
      try {
        return search(is_strong() ? universes_.with_built_terms(universe) : universe, run);
      } catch (const OverflowError&) {
        if (options_.mode == EquivalenceMode::Ordinary && universe == universes_.with_fresh(0, false)) throw;
        overflowed_ = true;
      }
    }
    return false;
  }

  bool search(const std::set<Symbol>& universe, Run& run) {
    if (is_strong()) return settle(compare_strongly(*pair_, sides_, universe, bounded_, run), run);
    std::vector<std::pair<Name, Symbol>> values;
    return search_placeholders(universe, values, run);
  }

  bool search_placeholders(const std::set<Symbol>& universe, std::vector<std::pair<Name, Symbol>>& values,
                           Run& run) {
    if (values.size() == guide_.placeholders.size()) return search_inputs(universe, values, run);
    const Placeholder& placeholder = guide_.placeholders[values.size()];
    std::set<Symbol> options = universe;
    // A placeholder takes small values even where the programs write no integer or no name.
    if (placeholder.sort == Placeholder::Sort::Integer)
      for (std::int64_t value = 0; value <= std::ssize(universe); ++value)
        options.insert(Symbol::integer(value));
    if (placeholder.sort == Placeholder::Sort::Symbol) options.merge(universes_.with_fresh(1, true));
    for (const Symbol value : options) {
      if (placeholder.sort != Placeholder::Sort::General &&
          value.is_integer() != (placeholder.sort == Placeholder::Sort::Integer))
        continue;
      values.emplace_back(placeholder.name, value);
      if (search_placeholders(universe, values, run)) return true;
      values.pop_back();
    }
    return false;
  }

  bool search_inputs(std::set<Symbol> universe, const std::vector<std::pair<Name, Symbol>>& values,
                     Run& run) {
    Interface interface { guide_.inputs, guide_.outputs, guide_.assumptions };
    if (options_.mode != EquivalenceMode::External) interface.compared = sides_.predicates;
    if (options_.mode == EquivalenceMode::Uniform) interface.inputs = sides_.predicates;
    if (options_.mode == EquivalenceMode::Ordinary)
      return search_own_universes(universe, {{}, sides_.shown.value_or(sides_.predicates), {}}, run);
    std::array<Input, 2> inputs = sides_.inputs;
    for (const auto& [name, value] : values) {
      for (Input& input : inputs) input.constants.push_back(name.text() + "=" + to_string(value));
      for (Statement& assumption : interface.assumptions)
        rewrite(assumption.formula, [&, constant = Symbol::constant(name), by = value](Formula& f) {
          for (Term& term : f.terms) replace_constant(term, constant, by);
        });
      universe.insert(value);
    }
    const std::optional<Sides> filled =
        values.empty() ? std::nullopt : std::optional(Sides(inputs, sides_.predicates, run));
    BoundedAnswer answer = compare_models(filled ? *filled : sides_, interface, universe, bounded_, run);
    answer.depends_on_universe = answer.depends_on_universe || !values.empty();
    if (answer.witness) answer.witness->constants = values;
    return settle(answer, run);
  }

  bool search_own_universes(const std::set<Symbol>& universe, const Interface& interface, Run& run) {
    std::set<Symbol> added = universe;
    for (const Symbol written : universes_.with_fresh(0, false)) added.erase(written);
    Sides own = sides_;
    const bool grounded = ground_over_own_universes(own, added, run);
    BoundedAnswer answer = compare_models(own, interface, grounded ? added : universe, bounded_, run);
    answer.depends_on_universe = answer.depends_on_universe || grounded;
    return settle(answer, run);
  }

  bool settle(const BoundedAnswer& answer, Run& run) {
    if (!answer.witness)
      return !answer.depends_on_universe && !overflowed_ &&
             conclude_equivalent(
                 true, "Nothing in the question depends on the universe, and the search was exhaustive.");
    if (needs_real_difference_ && difference_.verdict != Satisfiability::Satisfiable) {
      if (!std::exchange(difference_was_sought_, true))
        difference_ = find_first_order_difference(*pair_, last_proof, run_);
      if (difference_.verdict == Satisfiability::Unsatisfiable)
        return conclude_equivalent(
            true,
            "Z3 proved it in first-order logic, for every context and every universe that has all integers.");
      unconfirmed_ = difference_.verdict != Satisfiability::Satisfiable;
      if (unconfirmed_) return false;
    }
    result_.counterexample = confirmed(*answer.witness, sides_, run);
    unconfirmed_ = unconfirmed_ || !result_.counterexample;
    if (!result_.counterexample) return false;
    result_.status = EquivalenceStatus::NotEquivalent;
    result_.established = describe_failure(*result_.counterexample, answer.both_directions_fail) +
                          " Solving both sides confirmed the counterexample.";
    return true;
  }

  static std::string describe_failure(const Counterexample& found, bool both) {
    const bool left = (found.pair ? found.pair->violated : found.only_in) == Side::Left;
    if (found.pair)
      return both ? "Neither side entails the other in here-and-there logic."
                  : fmt::format("The {} side does not entail the {} in here-and-there logic.",
                                left ? "right" : "left", left ? "left" : "right");
    return both ? "Each side can have a model that the other lacks."
                : fmt::format("The {} side can have a model that the {} lacks.", left ? "left" : "right",
                              left ? "right" : "left");
  }

  const EquivalenceOptions& options_;
  bool has_time_limit_;
  Run& run_;
  EquivalenceResult& result_;
  Guide guide_;
  Sides sides_;
  Universes universes_;
  std::optional<StrongPair> pair_;
  FirstOrderAnswer difference_;
  std::string stopped_by_;
  bool needs_real_difference_ = false;
  bool difference_was_sought_ = false;
  std::size_t next_fresh_ = 0;
  bool unconfirmed_ = false;
  bool overflowed_ = false;
  BoundedOptions bounded_;
};

}  // namespace

EquivalenceResult check_equivalence(const Input& left, const Input& right, const EquivalenceOptions& options,
                                    const Control& control) {
  if (options.guide.has_value() != (options.mode == EquivalenceMode::External))
    fail({}, "external equivalence needs a user guide, and no other kind takes one");
  Run run(control, left.limits);
  EquivalenceResult result;
  std::optional<Inquiry> inquiry;
  try {
    inquiry.emplace(left, right, options, control.deadline.has_value(), run, result).pursue();
  } catch (const Undecided& undecided) {
    const std::string covered =
        result.sizes.empty()
            ? "No universe was searched to the end"
            : "There is no counterexample over universes of size " +
                  joined(result.sizes, ", ", [](std::size_t n) { return std::to_string(n); });
    result.established = (inquiry ? inquiry->what_is_known() : "") + covered +
                         ", and no proof was found: " + undecided.what() + ".";
  }
  return result;
}

}  // namespace smcirc
