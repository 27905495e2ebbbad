#include <algorithm>

#include "ground/ground.hpp"
#include "reason/engine.hpp"
#include "reason/presentation.hpp"
#include "search/listing.hpp"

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
  SearchFinder(const Theory& theory, const SolveOptions& options, Run& run, Statistics& statistics)
      : theory_(theory),
        options_(options),
        ground_(ground(theory, ground_options(theory, options), run)),
        shown_(ground_, theory.display),
        context_{run, statistics, options.engine == Engine::Plain, options.threads} {
    statistics.atoms = ground_.atoms.size();
    for (const GroundBlock& block : ground_.blocks) statistics.rules += block.rules.size();
    for (const auto& [predicate, table] : ground_.tables)
      for (Table::Row row = 0;
           options.minimal_events && role_of(predicate) == TimelineRole::Happens && row < table.size(); ++row)
        if (table.truth(row) == Truth::Maybe) events_.push_back(table.value(row));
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
    return find({!ground_.goal.value_or(Ref::constant(true))}) ? std::optional(current_model())
                                                               : std::nullopt;
  }

  bool has_model() override { return search().find(); }

 private:
  Search& search() {
    if (!search_) search_.emplace(ground_, ground_.blocks, context_, options_.on_trace);
    return *search_;
  }

  /// With `minimal_events`, a second search over the whole theory looks for a model with fewer events.
  bool find(const Refs& assumptions) {
    while (search().find(assumptions)) {
      if (events_.empty()) return true;
      if (!rivals_) rivals_.emplace(ground_, ground_.blocks, context_);
      Refs happening;
      std::ranges::copy_if(events_, std::back_inserter(happening),
                           [&](Ref event) { return search().model().holds(event); });
      const std::size_t count = happening.size();
      while (rivals_->find(fewer_than(happening)))
        std::erase_if(happening, [&](Ref event) { return !rivals_->model().holds(event); });
      Refs absent = fewer_than(happening);
      const Ref lacks_one = absent.back();
      absent.pop_back();
      search().require_any({lacks_one, ground_.graph.all_of(absent)});
      if (happening.size() == count) return true;
    }
    return false;
  }

  /// No other event happens and, last, not all of these do.
  Refs fewer_than(Refs happening) {
    const std::unordered_set<Ref> allowed(happening.begin(), happening.end());
    Refs conditions;
    for (const Ref event : events_)
      if (!allowed.contains(event)) conditions.push_back(!event);
    conditions.push_back(!ground_.graph.all_of(happening));
    return conditions;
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
  std::optional<Search> rivals_;
  Refs events_;
};

}  // namespace

std::unique_ptr<ModelFinder> search_finder(const Theory& theory, const SolveOptions& options, Run& run,
                                           Statistics& statistics) {
  return std::make_unique<SearchFinder>(theory, options, run, statistics);
}

}  // namespace smcirc
