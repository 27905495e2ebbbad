#include <algorithm>

#include "engine/ground/ground.hpp"
#include "engine/ground/presentation.hpp"
#include "engine/search/listing.hpp"
#include "engine/search/optimization.hpp"
#include "engine/search/shortcuts.hpp"
#include "tasks/event_calculus/event_calculus.hpp"
#include "tasks/event_calculus/minimal_events.hpp"
#include "tasks/solve/clingo_values.hpp"
#include "tasks/solve/engine.hpp"
#include "tasks/solve/heuristics.hpp"

namespace smcirc {
namespace {

GroundOptions ground_options(const Theory& theory, const SolveOptions& options) {
  GroundOptions made;
  made.shortcuts = options.engine == Engine::Cegar;
  if (options.dom_rec) made.kept = signature(theory);
  made.keep_facts = options.engine == Engine::Plain && options.on_trace;
  for (const Block& block : theory.blocks)
    for (const Predicate& predicate : block.intensional())
      if (role_of(predicate) != TimelineRole::None &&
          (options.minimal_events || wants_timeline(theory, options)))
        made.kept.insert(predicate);
  return made;
}

class SearchFinder final : public ModelFinder {
 public:
  SearchFinder(const Theory& theory, const SolveOptions& options, Run& run, Effort& effort)
      : theory_(theory),
        options_(options),
        ground_(ground(theory, ground_options(theory, options), run)),
        shown_(ground_, theory.display),
        context_{run, effort, options.engine == Engine::Plain, options.threads} {
    effort.atoms = ground_.atoms.size();
    for (const GroundBlock& block : ground_.blocks) effort.rules += block.rules.size();
    if (options.minimal_events) minimal_events_.emplace(ground_, context_);
  }

  [[nodiscard]] bool has_costs() const override { return !ground_.costs.empty(); }

  void bound_costs(const Costs& bound) override { search().require(costs_at_most(ground_, bound)); }

  bool optimize(Callback report) override {
    return smcirc::optimize(search(), ground_, [&] { return report_model(search().model(), report); });
  }

  bool list(Callback report) override {
    if (const Refs avoided = options_.dom_rec ? against_preferences() : Refs(); !avoided.empty())
      return list_minimal(avoided, report);
    search().distinguish_by(distinguishing());
    while (find({})) {
      const bool wants_more = report_model(search().model(), report);
      search().exclude_model();
      if (!wants_more) return search().is_exhausted();
    }
    return true;
  }

  std::optional<Model> consequences(bool brave) override {
    const Refs formulas = shown_.conditions();
    const auto values = smcirc::consequences(search(), formulas, brave, [&] { return find({}); });
    if (!values) return std::nullopt;
    std::unordered_set<Ref> holding;
    for (std::size_t i = 0; i < formulas.size(); ++i)
      if ((*values)[i]) holding.insert(formulas[i]);
    return Model{shown_.texts([&](Ref f) { return holding.contains(f); }), {}, false, std::nullopt};
  }

  std::optional<Model> countermodel() override {
    // Proofs about schematic theories depend on it. It would only change which first-order countermodel
    // comes.
    const bool second_order = ground_.graph.abstraction_count() > 0;
    if (second_order && !context_.plain && theory_.costs.empty() && !minimal_events_)
      for (const Ref f : symmetry_breaking(theory_, ground_, context_.run)) search().require(f);
    return find({!ground_.goal.value_or(Ref::constant(true))}) ? std::optional(model_of(search().model()))
                                                               : std::nullopt;
  }

  bool has_model() override { return search().find(); }

 private:
  Search& search() {
    if (!search_) search_.emplace(ground_, ground_.blocks, context_, options_.on_trace);
    return *search_;
  }

  [[nodiscard]] Refs all_atoms() const {
    Refs atoms;
    for (AtomId atom = 0; atom < ground_.atoms.size(); ++atom) atoms.push_back(Ref::of_atom(atom));
    return atoms;
  }

  [[nodiscard]] Refs distinguishing() const {
    if (!options_.project) return all_atoms();
    if (projects_on_shown(options_, !ground_.projected.empty())) return shown_.conditions();
    Refs atoms;
    for (const Symbol atom : ground_.projected)
      atoms.push_back(ground_.value_of(atom.name(), atom.arguments()));
    return atoms;
  }

  /// For `domRec`: the formulas that are to hold as little as they can. A `#heuristic` overrides the default.
  Refs against_preferences() {
    std::vector<Symbols> instances;
    for (const auto& [instance, applies] : ground_.heuristics) {
      if (applies != ground_.value_of(instance[0].name(), instance[0].arguments()))
        fail(theory_.heuristics[0].where,
             "with domRec, grounding must decide the condition of a #heuristic, and for " +
                 to_string(instance[0]) + " it does not");
      if (!applies.is_constant()) instances.push_back(instance);
    }
    Refs avoided;
    std::unordered_set<Ref> overridden;
    for (const auto& [atom, value] : preferred_values(instances, theory_)) {
      const Ref f = *overridden.insert(ground_.value_of(atom.name(), atom.arguments())).first;
      avoided.push_back(value ? !f : f);
    }
    const DefaultPreference usual = default_preference(options_.dom_mod).value_or(DefaultPreference());
    Refs picked = usual.of_all ? all_atoms() : Refs();
    if (usual.of_shown) std::ranges::copy(shown_.conditions(), std::back_inserter(picked));
    for (const CostLevel& level : usual.of_costs ? ground_.costs : std::vector<CostLevel>())
      for (std::size_t i = 0; i < level.weights.size(); ++i)
        if (level.weights[i] != 0 && !overridden.contains(level.conditions[i]))
          picked.push_back(level.weights[i] > 0 ? level.conditions[i] : !level.conditions[i]);
    for (const Ref f : picked)
      if (!overridden.contains(f)) avoided.push_back(usual.value ? !f : f);
    if (ground_.heuristics.empty() && !default_preference(options_.dom_mod)) {
      warn_of_no_preference(context_.run);
    } else if (avoided.empty()) {
      context_.run.warn("ignored", {},
                        "all models agree on the atoms that domRec prefers a value for, so it lists one");
      avoided.push_back(Ref::constant(false));
    }
    return avoided;
  }

  bool list_minimal(const Refs& avoided, Callback report) {
    const Refs projected = options_.project ? distinguishing() : Refs();
    std::set<std::vector<bool>> seen;
    return for_each_minimal(
        search(), ground_.graph, avoided, [&](const Refs& assumptions) { return find(assumptions); },
        [&](Valuation& model) {
          std::vector<bool> part;
          for (const Ref f : projected) part.push_back(model.holds(f));
          return (options_.project && !seen.insert(std::move(part)).second) || report_model(model, report);
        });
  }

  bool find(const Refs& assumptions) {
    return minimal_events_ ? minimal_events_->find(search(), assumptions) : search().find(assumptions);
  }

  Model model_of(Valuation& values) {
    const auto holds = [&](Ref f) { return values.holds(f); };
    Model model{shown_.texts(holds), costs_of(ground_.costs, values), false, std::nullopt};
    if (wants_timeline(theory_, options_)) model.timeline = timeline_of(ground_, holds, theory_);
    return model;
  }

  bool report_model(Valuation& values, Callback report) {
    return report([&] { return model_of(values); }, costs_of(ground_.costs, values));
  }

  const Theory& theory_;
  const SolveOptions& options_;
  GroundTheory ground_;
  Shown shown_;
  SearchContext context_;
  std::optional<Search> search_;
  std::optional<MinimalEvents> minimal_events_;
};

}  // namespace

std::unique_ptr<ModelFinder> search_finder(const Theory& theory, const SolveOptions& options, Run& run,
                                           Effort& effort) {
  return std::make_unique<SearchFinder>(theory, options, run, effort);
}

}  // namespace smcirc
