#include <algorithm>

#include "event_calculus/minimal_events.hpp"
#include "event_calculus/timeline.hpp"
#include "ground/ground.hpp"
#include "output/presentation.hpp"
#include "reason/engine.hpp"
#include "search/listing.hpp"
#include "search/optimization.hpp"
#include "search/symmetry.hpp"

namespace smcirc {
namespace {

GroundOptions ground_options(const Theory& theory, const SolveOptions& options) {
  GroundOptions made;
  made.shortcuts = options.engine == Engine::Cegar;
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

  bool optimize(Callback report) override {
    return smcirc::optimize(search(), ground_, [&] { return report_model(report); });
  }

  bool list(Callback report) override {
    Refs distinguishing = options_.project && ground_.projected.empty() ? shown_.conditions() : Refs();
    for (const Symbol atom : options_.project ? ground_.projected : Symbols())
      distinguishing.push_back(ground_.value_of(atom.name(), atom.arguments()));
    for (AtomId atom = 0; !options_.project && atom < ground_.atoms.size(); ++atom)
      distinguishing.push_back(Ref::of_atom(atom));
    search().distinguish_by(std::move(distinguishing));
    while (find({})) {
      const bool wants_more = report_model(report);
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
    return find({!ground_.goal.value_or(Ref::constant(true))}) ? std::optional(current_model())
                                                               : std::nullopt;
  }

  bool has_model() override { return search().find(); }

 private:
  Search& search() {
    if (!search_) search_.emplace(ground_, ground_.blocks, context_, options_.on_trace);
    return *search_;
  }

  bool find(const Refs& assumptions) {
    return minimal_events_ ? minimal_events_->find(search(), assumptions) : search().find(assumptions);
  }

  Model current_model() {
    const auto holds = [&](Ref f) { return search().model().holds(f); };
    Model model{shown_.texts(holds), costs_of(ground_.costs, search().model()), false, std::nullopt};
    if (wants_timeline(theory_, options_)) model.timeline = timeline_of(ground_, holds, theory_);
    return model;
  }

  bool report_model(Callback report) {
    return report([&] { return current_model(); }, costs_of(ground_.costs, search().model()));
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
