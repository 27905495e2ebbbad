// A horizon grows as `--horizon` makes it, where it is a DEC file's range or a constant, or by the number in
// a fact. Failing that, timepoints are added at the end, and what is said of the fluents at the last one may
// move with it.
#include "tasks/explain/telling.hpp"

#include <fmt/format.h>
#include <algorithm>

#include "engine/ground/atom_collector.hpp"
#include "engine/ground/ground.hpp"
#include "engine/semantics/world.hpp"
#include "language/logic/dependencies.hpp"
#include "language/logic/print.hpp"
#include "tasks/event_calculus/timepoints.hpp"
#include "tasks/event_calculus/vocabulary.hpp"
#include "tasks/explain/clash.hpp"
#include "tasks/input/load.hpp"

namespace smcirc {

namespace {

constexpr Instant most_added = 64;
/// The most that a number may have to grow for one more timepoint.
constexpr Instant widest_stride = Instant{1} << 24U;
/// The answer is known already, and this is only a hint.
constexpr std::chrono::seconds patience(3);

bool has_model(const Theory& theory, Run& run) {
  GroundTheory made = ground(theory, {}, run);
  Effort effort;
  return Search(made, made.blocks, {run, effort}).find();
}

/// An amount that is enough, by doubling and then halving. It is the least if more is always enough too.
std::optional<Instant> enough(FunctionRef<bool(Instant)> is_enough, Instant limit = most_added) {
  constexpr Instant one_by_one = 8;
  std::optional<Instant> found;
  try {
    Instant too_few = 0;
    for (Instant added = 1; !found && added <= limit; added += added < one_by_one ? 1 : added)
      if (is_enough(added))
        found = added;
      else
        too_few = added;
    for (Instant most = found.value_or(0); most - too_few > 1;)
      if (const Instant middle = too_few + (most - too_few) / 2; is_enough(middle))
        found = most = middle;
      else
        too_few = middle;
  } catch (const Undecided&) {
    return found;
  } catch (const InputError&) {
    return found;
  }
  return found;
}

/// Whether the rules that meet the test bear on `time/1`, and on other closed predicates only through that.
bool sets_only_time(const Theory& theory, FunctionRef<bool(const Statement&)> is_source) {
  const Predicates own{time_predicate(), {Name("step"), 1}};
  const DependencyGraph graph(theory.definitions);
  Predicates behind = own;
  for (const Predicate& predicate : own) behind.merge(graph.reachable(predicate, true));
  Predicates carriers;
  bool has_source = false;
  for (std::size_t before = SIZE_MAX; before != carriers.size();) {
    before = carriers.size();
    for (const Statement& rule : theory.definitions) {
      if (!is_written_by_user(rule) || (!is_source(rule) && !mentions(rule.formula, carriers))) continue;
      has_source = true;
      for (const Predicate& head : head_predicates(rule.formula)) {
        if (!behind.contains(head)) return false;
        if (!own.contains(head)) carriers.insert(head);
      }
    }
  }
  return has_source;
}

bool can_grow(Symbol value) {
  return value.is_defined() && value.is_integer() && value.number() <= INT64_MAX - most_added * widest_stride;
}

/// By how much a number must grow for a model with the same timepoints and later ones. Where time has gaps,
/// only the amounts are tried that give one more timepoint.
std::optional<Instant> growth_needed(FunctionRef<Theory(Instant)> grown_by, const std::vector<Instant>& times,
                                     Run& run) {
  const auto least_for = [&](std::size_t more) {
    return enough(
        [&](Instant amount) { return timepoints_of(grown_by(amount), run).size() >= times.size() + more; },
        widest_stride);
  };
  const std::optional<Instant> first = least_for(1);
  if (!first) return std::nullopt;
  const Instant stride = std::max<Instant>(least_for(2).value_or(*first) - *first, 1);
  const auto amount_for = [&](Instant count) { return *first + (count - 1) * stride; };
  const std::optional<Instant> count = enough([&](Instant tried) {
    const Theory longer = grown_by(amount_for(tried));
    const std::vector<Instant> more = timepoints_of(longer, run);
    return more.size() > times.size() && std::equal(times.begin(), times.end(), more.begin()) &&
           has_model(longer, run);
  });
  return count ? std::optional(amount_for(*count)) : std::nullopt;
}

Theory with_time_up_to(Theory theory, Instant last, Instant end) {
  for (Instant time = last; time < end; ++time)
    theory.definitions.push_back({atom(time_predicate().name, {Term::integer(time + 1)}), {}});
  return theory;
}

/// False if nothing is said of a fluent at that time.
bool move_goals(Theory& theory, Instant from, Instant to) {
  const Predicate holds_at = predicate_in_calculus(theory, CalculusRole::HoldsAt);
  bool has_moved = false;
  for_each_statement(theory, [&](Statement& statement) {
    rewrite(statement.formula, [&](Formula& f) {
      if (!f.is(Connective::Atom) || f.predicate() != holds_at || f.terms[1] != Term::integer(from)) return;
      f.terms[1] = Term::integer(to);
      has_moved = true;
    });
  });
  return has_moved;
}

/// Whether there is a model without the axioms that carry the fluents through time.
bool has_consistent_goals(Theory theory, Run& run) {
  const Predicates fluents{predicate_in_calculus(theory, CalculusRole::HoldsAt),
                           predicate_in_calculus(theory, CalculusRole::ReleasedAt)};
  pin_signature(theory);
  for (Block& block : theory.blocks)
    std::erase_if(block.statements, [&](const Statement& statement) {
      return !is_written_by_user(statement) &&
             std::ranges::includes(fluents, head_predicates(statement.formula));
    });
  return has_model(theory, run);
}

/// Whether a statement that `move_goals` does not move speaks of a fluent at the last timepoint, and would
/// not of later ones.
bool has_goal_that_stays(const Theory& theory, const std::vector<Instant>& times, Run& run) {
  constexpr Instant some = 4;
  Theory longer = with_time_up_to(theory, times.back(), times.back() + some);
  move_goals(longer, times.back(), times.front());
  GroundOptions literal;
  literal.shortcuts = false;
  literal.keep_facts = true;
  GroundTheory made = ground(longer, literal, run);
  const Predicates fluents{predicate_in_calculus(theory, CalculusRole::HoldsAt),
                           predicate_in_calculus(theory, CalculusRole::ReleasedAt)};
  AtomCollector collector(made.graph);
  std::map<const Statement*, Symbol> latest;
  for (const GroundBlock& block : made.blocks)
    for (std::uint32_t r = 0; r < block.rules.size(); ++r) {
      run.poll();
      const GroundRule rule = block.rules[r];
      if (!is_written_by_user(*rule.source)) continue;
      for (const AtomId atom : collector.atoms_of(as_formula(made.graph, rule))) {
        if (atom >= made.atoms.size() || !fluents.contains(made.atoms[atom].table->predicate)) continue;
        const Symbol time = made.atoms[atom].table->row(made.atoms[atom].row)[1];
        Symbol& known = latest.try_emplace(rule.source, time).first->second;
        known = std::max(known, time);
      }
    }
  return std::ranges::any_of(
      latest, [&](const auto& entry) { return entry.second == Symbol::integer(times.back()); });
}

/// Each way to a longer horizon gives the end of the hint, or nothing.
class Lengthening {
 public:
  Lengthening(const Input& input, const ReadOptions& reading, const Theory& theory,
              std::vector<Instant> times)
      : input_(input), reading_(reading), theory_(theory), times_(std::move(times)) {}

  std::string by_option(const std::string& name, Instant value, Run& run) const {
    const auto grown_by = [&](Instant amount) {
      ReadOptions longer = reading_;
      longer.horizon = {name, value + amount};
      return checked_theory(input_, run, longer);
    };
    const std::optional<Instant> added =
        theory_.time_range ? enough([&](Instant count) { return has_model(grown_by(count), run); })
                           : growth_needed(grown_by, times_, run);
    if (!added) return {};
    return spelled(fmt::format("as by --horizon {0}{1}..{1}, there is a model.",
                               name.empty() ? "" : name + "=", value + *added));
  }

  std::string by_constant(Run& run) const {
    for (const auto& [name, constant] : theory_.constants) {
      const std::string word = name.text();
      if (!can_grow(constant.value) || (reading_.horizon && reading_.horizon->first != word) ||
          !sets_only_time(theory_, [&](const Statement& rule) { return names(rule, word); }))
        continue;
      if (std::string hint = by_option(word, constant.value.number(), run); !hint.empty()) return hint;
    }
    return {};
  }

  /// As with `last(2). time(0..T) :- last(T).`
  std::string by_fact(Run& run) const {
    const Theory written = extensible_theory(input_, run, reading_);
    std::map<Predicate, std::vector<std::size_t>> rules;
    for (std::size_t i = 0; i < written.definitions.size(); ++i)
      for (const Predicate& head : head_predicates(written.definitions[i].formula)) rules[head].push_back(i);
    for (const auto& [head, own] : rules) {
      run.check();
      const Statement& fact = written.definitions[own[0]];
      if (own.size() > 1 || head == time_predicate() || !fact.formula.is(Connective::Atom) ||
          std::ranges::any_of(written.constants,
                              [&](const auto& one) { return names(fact, one.first.text()); }) ||
          !sets_only_time(written, [&](const Statement& rule) { return &rule == &fact; }))
        continue;
      for (std::size_t position = 0; position < head.arity; ++position)
        if (std::string hint = by_argument(written, own[0], position, run); !hint.empty()) return hint;
    }
    return {};
  }

  std::string by_one_timepoint(Run& run) const {
    const Instant last = times_.back();
    return has_model(with_time_up_to(theory_, last, last + 1), run)
               ? fmt::format("up to {}, there is a model.", last + 1)
               : "";
  }

  std::string by_timepoints(Run& run) const {
    const Instant last = times_.back();
    const std::optional<Instant> added = enough([&](Instant count) {
      return count > 1 && has_model(with_time_up_to(theory_, last, last + count), run);
    });
    return added ? fmt::format("up to {}, there is a model.", last + *added) : "";
  }

  std::string by_moved_goals(Run& run) const {
    const Instant last = times_.back();
    // What is said of the only timepoint is no goal.
    if (Theory copy = theory_; times_.size() == 1 || !move_goals(copy, last, last) ||
                               has_goal_that_stays(theory_, times_, run) ||
                               !has_consistent_goals(theory_, run))
      return {};
    const std::optional<Instant> added = enough([&](Instant count) {
      Theory longer = with_time_up_to(theory_, last, last + count);
      move_goals(longer, last, last + count);
      return has_model(longer, run);
    });
    if (!added) return {};
    return fmt::format(
        "up to {0}, there is a model, if what is said of the fluents at {1} is said of {0} instead.",
        last + *added, last);
  }

 private:
  static bool names(const Statement& rule, const std::string& word) {
    return narrowed_to(rule.where, word) != rule.where;
  }

  std::string by_argument(const Theory& written, std::size_t index, std::size_t position, Run& run) const {
    const Formula& fact = written.definitions[index].formula;
    if (!fact.terms[position].is_value() || !can_grow(fact.terms[position].symbol)) return {};
    const auto grown = [&](Instant count) {
      Formula other = fact;
      other.terms[position] = Term::integer(fact.terms[position].symbol.number() + count);
      return other;
    };
    const auto grown_by = [&](Instant amount) {
      Theory longer = written;
      longer.definitions[index].formula = grown(amount);
      tabulate_gaps(longer, run);
      return longer;
    };
    const std::optional<Instant> added = growth_needed(grown_by, times_, run);
    if (!added) return {};
    return fmt::format("as by {} in place of {}, there is a model.", to_string(grown(*added)),
                       to_string(fact));
  }

  const Input& input_;
  const ReadOptions& reading_;
  const Theory& theory_;
  std::vector<Instant> times_;
};

/// Nothing where it runs out of time or into a limit.
std::string attempted(FunctionRef<std::string()> work) {
  try {
    return work();
  } catch (const Undecided&) {
    return {};
  } catch (const InputError&) {
    return {};
  }
}

std::string longer_horizon(const Input& input, const ReadOptions& reading, const Theory& theory, Run& run) {
  const WorkClock::time_point end = WorkClock::now() + patience;
  Run brief = run.until(end);
  const std::vector<Instant> times =
      theory.time_range ? std::vector{theory.time_range->second} : timepoints_of(theory, brief);
  if (times.empty() || times.back() > INT64_MAX - 2 * most_added) return {};
  const Lengthening lengthening(input, reading, theory, times);
  if (theory.time_range) {
    const bool is_of_time =
        !reading.horizon || reading.horizon->first.empty() || reading.horizon->first == "time";
    return is_of_time ? lengthening.by_option("", times.back(), brief) : "";
  }
  for (const auto way : {&Lengthening::by_constant, &Lengthening::by_fact, &Lengthening::by_one_timepoint,
                         &Lengthening::by_moved_goals, &Lengthening::by_timepoints}) {
    // A way that leads nowhere must leave time for the others.
    Run share = brief.until(way == &Lengthening::by_timepoints ? end : end - (end - WorkClock::now()) / 3);
    if (std::string hint = attempted([&] { return (lengthening.*way)(share); }); !hint.empty()) return hint;
  }
  return {};
}

}  // namespace

std::string want_of_time(const Input& input, const ReadOptions& reading, const Theory& theory, Run& run) {
  if (!uses_calculus(theory)) return {};
  const std::string hint = attempted([&] { return longer_horizon(input, reading, theory, run); });
  return hint.empty() ? "" : "It needs more time: with a longer horizon, " + hint;
}

}  // namespace smcirc
