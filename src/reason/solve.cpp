#include "smcirc/solve.hpp"

#include <algorithm>

#include "reason/engine.hpp"
#include "reason/presentation.hpp"
#include "reason/theory_input.hpp"

namespace smcirc {
namespace {

/// Adds the time for which it lives to a total.
class Stopwatch {
 public:
  explicit Stopwatch(double& total) : total_(total) {}
  ~Stopwatch() { total_ += std::chrono::duration<double>(Run::Clock::now() - start_).count(); }
  Stopwatch(const Stopwatch&) = delete;
  Stopwatch& operator=(const Stopwatch&) = delete;

 private:
  double& total_;
  Run::Clock::time_point start_ = Run::Clock::now();
};

/// A theory, read and grounded.
struct Problem {
  Problem(const Input& input, const ReadOptions& reading, const SolveOptions& options, Run& run,
          Statistics& statistics) {
    const Stopwatch watch(statistics.ground_seconds);
    theory = checked_theory(input, run, reading);
    finder = finder_for(theory, options, run, statistics);
  }

  Theory theory;
  std::unique_ptr<ModelFinder> finder;
};

std::string describe_search(const Statistics& statistics, std::size_t models) {
  return "solving: " + std::to_string(statistics.candidates) + " candidates, " + std::to_string(models) +
         " models";
}

class Listing {
 public:
  Listing(const SolveOptions& options, const ModelCallback& on_model, SolveResult& result)
      : options_(options), on_model_(on_model), result_(result) {}

  void run(ModelFinder& finder) {
    const bool optimizing = finder.has_costs();
    const bool shows_the_way = options_.opt_mode == OptMode::Opt && options_.enum_mode == EnumMode::Models;
    if (optimizing && !(shows_the_way ? improve_aloud(finder) : finder.optimize([&](auto, const auto& costs) {
          return keep(costs);
        }))) {
      result_.more = result_.models > 0;
      result_.status = result_.models > 0 ? SolveStatus::Satisfiable : SolveStatus::Unsatisfiable;
      return;
    }
    if (options_.enum_mode != EnumMode::Models) {
      if (std::optional<Model> model = finder.consequences(options_.enum_mode == EnumMode::Brave)) {
        model->costs = result_.costs;
        deliver([&] { return *model; }, optimizing);
      }
      result_.more = false;
    } else if (optimizing && shows_the_way) {
      result_.more = false;
    } else {
      result_.more = !finder.list([&](FunctionRef<Model()> model, const auto&) {
        return deliver(model, optimizing) && result_.models != options_.models;
      });
    }
    if (result_.models == 0)
      result_.status = SolveStatus::Unsatisfiable;
    else
      result_.status = optimizing ? SolveStatus::OptimumFound : SolveStatus::Satisfiable;
  }

 private:
  bool keep(const std::vector<std::int64_t>& costs) {
    result_.costs = costs;
    return true;
  }

  bool deliver(FunctionRef<Model()> make, bool optimal) {
    ++result_.models;
    result_.optimal_models += optimal ? 1U : 0U;
    if (!on_model_) return true;
    Model model = make();
    model.optimal = optimal;
    return on_model_(model);
  }

  /// Each model is held back until the next shows that it is not optimal, or the search that it is.
  bool improve_aloud(ModelFinder& finder) {
    std::optional<Model> held;
    const auto release = [&](bool optimal) { return !held || deliver([&] { return *held; }, optimal); };
    bool found = false;
    try {
      found = finder.optimize([&](FunctionRef<Model()> model, const auto& costs) {
        if (!release(false)) return false;
        held = on_model_ ? model() : Model();
        return keep(costs);
      });
    } catch (const Undecided&) {
      release(false);
      throw;
    }
    if (found) release(true);
    return found;
  }

  const SolveOptions& options_;
  const ModelCallback& on_model_;
  SolveResult& result_;
};

void check_options(const Theory& theory, const SolveOptions& options) {
  constexpr unsigned most_threads = 64;
  if (options.threads < 1 || options.threads > most_threads)
    fail({}, "the number of threads is from 1 to 64");
  if (!options.minimal_events && !options.timeline.value_or(false)) return;
  const Predicates known = signature(theory);
  const auto has = [&](TimelineRole role) {
    return std::ranges::any_of(known, [&](const Predicate& p) { return role_of(p) == role; });
  };
  if (options.minimal_events && !has(TimelineRole::Happens))
    fail({}, "minimal sets of events need a predicate happens/2");
  if (options.minimal_events && !theory.costs.empty())
    fail({}, "minimal sets of events cannot be combined with #minimize or weak constraints");
  if (!has(TimelineRole::Happens) && !has(TimelineRole::Holds))
    fail({}, "a timeline needs a predicate holdsAt/2 or happens/2");
}

}  // namespace

bool wants_timeline(const Theory& theory, const SolveOptions& options) {
  return options.timeline.value_or(theory.time_range.has_value());
}

std::unique_ptr<ModelFinder> finder_for(const Theory& theory, const SolveOptions& options, Run& run,
                                        Statistics& statistics) {
  check_options(theory, options);
  try {
    return (options.engine == Engine::Reference ? reference_finder : search_finder)(theory, options, run,
                                                                                    statistics);
  } catch (const Overflow& overflow) {
    fail({}, overflow.what());
  }
}

SolveResult solve(const Input& input, const SolveOptions& options, const ModelCallback& on_model,
                  const Control& control) {
  Run run(control, input.limits);
  SolveResult result;
  const Horizon horizon = options.horizon.value_or(Horizon());
  if (horizon.low > horizon.high) fail({}, "the horizon's lower end is above its upper end");
  try {
    for (std::int64_t value = horizon.low;; ++value) {
      ReadOptions reading;
      if (options.horizon) reading.horizon = {horizon.name, value};
      const Problem problem(input, reading, options, run, result.statistics);
      const Stopwatch watch(result.statistics.solve_seconds);
      const Run::Activity activity(run, [&] { return describe_search(result.statistics, result.models); });
      if (options.horizon) result.horizon = value;
      Listing(options, on_model, result).run(*problem.finder);
      if (result.models > 0) break;
      result.horizon.reset();
      if (value == horizon.high) break;
    }
  } catch (const Undecided& undecided) {
    result.status = SolveStatus::Unknown;
    result.more = true;
    result.reason = undecided.what();
    if (result.models == 0) result.horizon.reset();
  } catch (const Overflow& overflow) {
    fail({}, overflow.what());
  }
  return result;
}

QueryResult query(const Input& input, const std::string& goal, const SolveOptions& options,
                  const Control& control) {
  Run run(control, input.limits);
  QueryResult result;
  try {
    ReadOptions reading;
    reading.goal = goal;
    const Problem problem(input, reading, options, run, result.statistics);
    const Stopwatch watch(result.statistics.solve_seconds);
    const Run::Activity activity(run, [&] { return describe_search(result.statistics, 0); });
    ModelFinder& finder = *problem.finder;
    const bool consistent = !finder.has_costs() || finder.optimize([](auto, const auto&) { return true; });
    if (consistent) result.countermodel = finder.countermodel();
    if (result.countermodel)
      result.status = QueryStatus::NotEntailed;
    else
      result.status = consistent && finder.has_model() ? QueryStatus::Entailed : QueryStatus::Inconsistent;
  } catch (const Undecided& undecided) {
    result.reason = undecided.what();
  } catch (const Overflow& overflow) {
    fail({}, overflow.what());
  }
  return result;
}

}  // namespace smcirc
