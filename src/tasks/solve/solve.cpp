#include "smcirc/solve.hpp"

#include <algorithm>

#include "language/analyze/new_individuals.hpp"
#include "tasks/event_calculus/event_calculus.hpp"
#include "tasks/input/load.hpp"
#include "tasks/input/read.hpp"
#include "tasks/solve/clingo_values.hpp"
#include "tasks/solve/engine.hpp"

namespace smcirc {
namespace {

/// Adds the time for which it lives to a total.
class Stopwatch : Pinned {
 public:
  explicit Stopwatch(double& total) : total_(total) {}
  ~Stopwatch() { total_ += std::chrono::duration<double>(Run::Clock::now() - start_).count(); }

 private:
  double& total_;
  Run::Clock::time_point start_ = Run::Clock::now();
};

/// A theory, read and grounded.
struct Problem {
  Problem(const Input& input, const ReadOptions& reading, const SolveOptions& options, Run& run,
          Effort& effort, Statistics& statistics) {
    const Stopwatch watch(statistics.ground_seconds);
    theory = checked_theory(input, run, reading);
    if (theory.incremental && options.engine == Engine::Reference)
      fail(theory.incremental->where, "the reference engine does not run incremental programs");
    if (theory.incremental && options.horizon)
      fail(theory.incremental->where,
           spelled("an incremental program finds its own horizon, so --horizon does not apply"));
    if (options.on_read) options.on_read();
    had_costs = !theory.costs.empty();
    if (options.opt_mode == OptMode::Ignore) {
      theory.universe = written_terms(theory);
      theory.costs.clear();
    }
    finder = finder_for(theory, options, run, effort);
  }

  Theory theory;
  bool had_costs = false;
  std::unique_ptr<ModelFinder> finder;
};

void record(const Effort& effort, Statistics& statistics) {
  statistics.atoms = effort.atoms;
  statistics.rules = effort.rules;
  statistics.candidates = effort.candidates;
  statistics.refinements = effort.refinements;
  statistics.z3_calls = effort.solver_calls - effort.cadical_calls;
  statistics.cadical_calls = effort.cadical_calls;
  statistics.races = effort.races;
}

std::string describe_search(const Effort& effort, std::size_t models) {
  return "solving: " + std::to_string(effort.candidates) + " candidates, " + std::to_string(models) +
         " models";
}

class Listing {
 public:
  Listing(const SolveOptions& options, const ModelCallback& on_model, SolveResult& result)
      : options_(options), on_model_(on_model), result_(result), earlier_(result.models) {
    result.costs.clear();
  }

  void run(ModelFinder& finder) {
    if (!options_.cost_bound.empty()) finder.bound_costs(options_.cost_bound);
    const bool optimizing = finder.has_costs() && options_.opt_mode != OptMode::Enum;
    const bool shows_the_way =
        options_.opt_mode == OptMode::Opt && options_.enum_mode == EnumMode::Models && !options_.dom_rec;
    if (optimizing && !(shows_the_way ? improve_aloud(finder) : finder.optimize([&](auto, const auto& costs) {
          return keep(costs);
        }))) {
      result_.more = listed() > 0;
      result_.status = listed() > 0 ? SolveStatus::Satisfiable : SolveStatus::Unsatisfiable;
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
        return deliver(model, optimizing) && listed() != options_.models;
      });
    }
    if (listed() == 0)
      result_.status = SolveStatus::Unsatisfiable;
    else
      result_.status = optimizing ? SolveStatus::OptimumFound : SolveStatus::Satisfiable;
  }

 private:
  [[nodiscard]] std::size_t listed() const { return result_.models - earlier_; }

  bool keep(const std::vector<std::int64_t>& costs) {
    result_.costs = costs;
    return true;
  }

  bool deliver(FunctionRef<Model()> make, bool optimal) {
    Statistics& statistics = result_.statistics;
    statistics.last_model_seconds =
        statistics.solve_seconds + std::chrono::duration<double>(Run::Clock::now() - start_).count();
    if (++result_.models == 1) statistics.first_model_seconds = statistics.last_model_seconds;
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
  std::size_t earlier_;  // The models of earlier steps.
  Run::Clock::time_point start_ = Run::Clock::now();
};

void check_options(const Theory& theory, const SolveOptions& options) {
  constexpr unsigned most_threads = 64;
  if (options.threads < 1 || options.threads > most_threads)
    fail({}, "the number of threads is from 1 to 64");
  if (options.dom_rec && options.enum_mode != EnumMode::Models)
    fail({}, "domRec lists models, and no consequences");
  if (options.dom_rec) default_preference(options.dom_mod);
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

/// Says so where an option needs something that this theory lacks.
void warn_of_idle_options(const Problem& problem, const SolveOptions& options, Run& run) {
  const Theory& theory = problem.theory;
  if ((options.opt_mode != OptMode::Opt || !options.cost_bound.empty()) && !problem.had_costs &&
      !theory.incremental)
    run.warn("ignored", {}, spelled("--opt-mode has no effect, as the theory does not optimize"),
             Severity::Note);
  if (options.opt_mode == OptMode::Opt && options.enum_mode == EnumMode::Models && options.models > 1 &&
      !options.dom_rec && !theory.costs.empty())
    run.warn(
        "ignored", {},
        spelled("--models has no effect on the way to one optimum; --opt-mode optN lists optimal models"),
        Severity::Note);
  if (!options.dom_rec && !options.dom_mod.empty())
    run.warn("ignored", {}, spelled("--dom-mod has no effect without --enum-mode domRec"), Severity::Note);
  if (!options.project && !theory.projected.empty())
    run.warn("ignored", theory.projected[0].where, spelled("#project acts only with --project"),
             Severity::Note);
}

/// Whether clingo's incremental mode takes another step after one with that outcome.
bool takes_another_step(const Theory& theory, bool satisfiable) {
  if (!theory.incremental) return false;
  const Incremental& mode = *theory.incremental;
  const Stage taken = theory.last_stage + 1;
  if (mode.most_steps && taken >= *mode.most_steps) return false;
  if (taken < mode.least_steps) return true;
  if (!mode.has_steps) return false;  // Every later step would have the same outcome.
  return mode.stop == Incremental::Stop::Never ||
         satisfiable == (mode.stop == Incremental::Stop::Unsatisfiable);
}

/// Solves the theory or, for an incremental program, each of its steps.
void solve_steps(const Input& input, ReadOptions reading, const SolveOptions& options,
                 const ModelCallback& on_model, SolveResult& result, Effort& effort, Run& run) {
  reading.heuristics = options.dom_rec;
  bool wants_more = true;
  ModelCallback numbered;
  if (on_model)
    numbered = [&](const Model& model) {
      if (result.calls == 1) return wants_more = on_model(model);
      Model later = model;
      later.call = result.calls - 1;
      return wants_more = on_model(later);
    };
  for (Stage step = 0; wants_more; ++step) {
    reading.step = step;
    const Problem problem(input, reading, options, run, effort, result.statistics);
    const Theory& theory = problem.theory;
    if (theory.incremental && theory.incremental->most_steps == 0U) throw Undecided("imax allows no step");
    warn_of_idle_options(problem, options, run);
    const Stopwatch watch(result.statistics.solve_seconds);
    const Run::Activity activity(run, [&] {
      return (theory.incremental ? "step " + std::to_string(step) + ", " : "") +
             describe_search(effort, result.models);
    });
    result.calls = step + std::size_t{1};
    Listing(options, numbered, result).run(*problem.finder);
    const bool satisfiable = result.status != SolveStatus::Unsatisfiable;
    if (!satisfiable && (!options.horizon || result.horizon == options.horizon->high))
      warn_of_release_at_zero(theory, run);
    if (!takes_another_step(theory, satisfiable)) return;
  }
}

/// Over one universe. Leaves a countermodel in the result.
QueryStatus ask(const Input& input, ReadOptions reading, const SolveOptions& options, QueryResult& result,
                Effort& effort, Run& run) {
  for (Stage step = 0;; ++step) {
    reading.step = step;
    const Problem problem(input, reading, options, run, effort, result.statistics);
    const Stopwatch watch(result.statistics.solve_seconds);
    const Run::Activity activity(run, [&] { return describe_search(effort, 0); });
    ModelFinder& finder = *problem.finder;
    bool consistent = !finder.has_costs() || finder.optimize([](auto, const auto&) { return true; });
    std::optional<Model> countermodel = consistent ? finder.countermodel() : std::nullopt;
    consistent = countermodel || (consistent && finder.has_model());
    if (takes_another_step(problem.theory, consistent)) continue;
    if (!consistent) warn_of_release_at_zero(problem.theory, run);
    result.countermodel = std::move(countermodel);
    if (result.countermodel) return QueryStatus::NotEntailed;
    return consistent ? QueryStatus::Entailed : QueryStatus::Inconsistent;
  }
}

/// `new1`, `new2` and so on, but for names that the input has anywhere.
std::vector<std::string> new_individuals(const Input& input, ReadOptions reading, std::size_t count,
                                         Run& run) {
  std::vector<std::string> names;
  if (count == 0) return names;
  reading.step = 1;  // The first that has all parts.
  Run quiet = run.quiet();
  const Theory theory = read_theory(input, quiet, reading);
  if (theory.time_range)
    fail({}, spelled("a DEC file lists the members of each sort, so --fresh does not apply"));
  if (!new_individuals_can_matter(theory))
    run.warn("ignored", {},
             spelled("--fresh has no effect, as no variable ranges over the universe: each takes its values "
                     "from a closed "
                     "sort or from derived atoms, which have no new individual"));
  for (std::size_t i = 1; names.size() < count; ++i) {
    const std::string name = "new" + std::to_string(i);
    if (std::ranges::none_of(theory.files,
                             [&](const auto& file) { return file->text.find(name) != std::string::npos; }))
      names.push_back(name);
  }
  return names;
}

std::string universes_asked(std::size_t fresh) {
  const std::string own = "the theory's own universe";
  if (fresh == 0) return own + ", with distinct names for distinct things and nothing unnamed";
  return own + " and those with up to " + std::to_string(fresh) +
         " more individuals, with distinct names for distinct things";
}

}  // namespace

bool projects_on_shown(const SolveOptions& options, bool has_projected_atoms) {
  return options.projection == SolveOptions::Projection::Show ||
         (options.projection == SolveOptions::Projection::Auto && !has_projected_atoms);
}

bool wants_timeline(const Theory& theory, const SolveOptions& options) {
  return options.timeline.value_or(theory.time_range.has_value());
}

std::unique_ptr<ModelFinder> finder_for(const Theory& theory, const SolveOptions& options, Run& run,
                                        Effort& effort) {
  check_options(theory, options);
  try {
    return (options.engine == Engine::Reference ? reference_finder : search_finder)(theory, options, run,
                                                                                    effort);
  } catch (const Overflow& overflow) {
    fail({}, overflow.what());
  }
}

SolveResult solve(const Input& input, const SolveOptions& options, const ModelCallback& on_model,
                  const Control& control) {
  Run run(control, input.limits);
  SolveResult result;
  Effort effort;
  const auto has_model = [&](const ReadOptions& reading, std::int64_t value) {
    result.horizon = value;
    solve_steps(input, reading, options, on_model, result, effort, run);
    return result.models > 0;
  };
  try {
    if (!options.horizon)
      solve_steps(input, {}, options, on_model, result, effort, run);
    else if (!try_horizons(*options.horizon, has_model))
      result.horizon.reset();
  } catch (const Undecided& undecided) {
    result.status = SolveStatus::Unknown;
    result.more = true;
    result.reason = undecided.what();
    if (result.models == 0) result.horizon.reset();
  } catch (const Overflow& overflow) {
    fail({}, overflow.what());
  }
  record(effort, result.statistics);
  return result;
}

QueryResult query(const Input& input, const std::string& goal, const SolveOptions& options,
                  const Control& control) {
  Run run(control, input.limits);
  QueryResult result;
  result.scope = universes_asked(options.fresh);
  Effort effort;
  try {
    ReadOptions reading;
    reading.goal = goal;
    Input larger = input;
    std::vector<std::string> added;
    QueryStatus status = ask(input, reading, options, result, effort, run);
    for (const std::string& name :
         new_individuals(input, reading, status == QueryStatus::NotEntailed ? 0 : options.fresh, run)) {
      larger.universe.push_back(added.emplace_back(name));
      Run quiet = run.quiet();
      const QueryStatus next = ask(larger, reading, options, result, effort, quiet);
      if (next != QueryStatus::Inconsistent) status = next;
      if (status != QueryStatus::NotEntailed) continue;
      result.new_individuals = added;
      break;
    }
    result.status = status;
  } catch (const Undecided& undecided) {
    result.reason = undecided.what();
  } catch (const Overflow& overflow) {
    fail({}, overflow.what());
  }
  record(effort, result.statistics);
  return result;
}

}  // namespace smcirc
