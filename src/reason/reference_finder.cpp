#include <algorithm>
#include <map>

#include "event_calculus/timeline.hpp"
#include "output/presentation.hpp"
#include "reason/engine.hpp"
#include "reference/reference.hpp"

namespace smcirc {
namespace {

using reference::Interpretation;

class ReferenceFinder final : public ModelFinder {
 public:
  ReferenceFinder(const Theory& theory, const SolveOptions& options, Run& run, Effort& effort)
      : theory_(theory), options_(options), reference_(theory, run), instance_(reference_.instance()) {
    effort.atoms = instance_.base.size();
    for (const reference::InstanceBlock& block : instance_.blocks) effort.rules += block.statements.size();
    for (const reference::Proposition& cost : instance_.costs)
      if (cost.first_component().is_integer() && cost.second_component().is_integer() &&
          reference::can_hold(cost.body(), instance_.vocabulary.possible))
        priorities_.insert(cost.second_component().number());
  }

  [[nodiscard]] bool has_costs() const override { return !priorities_.empty(); }

  bool optimize(Callback report) override {
    std::optional<std::vector<std::int64_t>> best;
    const bool finished = for_each([&](const Interpretation& model) {
      if (best && costs_of(model) >= *best) return true;
      best = costs_of(model);
      return report([&] { return model_of(model); }, *best);
    });
    optimum_ = best;
    return finished && best;
  }

  bool list(Callback report) override {
    std::set<std::set<Symbol>> seen;
    return for_each([&](const Interpretation& model) {
      return (options_.project && !seen.insert(projection(model)).second) ||
             report([&] { return model_of(model); }, costs_of(model));
    });
  }

  std::optional<Model> consequences(bool brave) override {
    std::optional<std::set<Symbol>> result;
    for_each([&](const Interpretation& model) {
      const std::set<Symbol> own = shown(model);
      if (!result) result = own;
      if (brave)
        result->insert(own.begin(), own.end());
      else
        std::erase_if(*result, [&](Symbol atom) { return !own.contains(atom); });
      return true;
    });
    return result ? std::optional(Model{texts_of(*result), {}, false, std::nullopt}) : std::nullopt;
  }

  std::optional<Model> countermodel() override {
    std::optional<Model> found;
    for_each([&](const Interpretation& model) {
      if (instance_.goal && !reference::satisfies(model, *instance_.goal)) found = model_of(model);
      return !found;
    });
    return found;
  }

  bool has_model() override {
    return !for_each([](const Interpretation&) { return false; });
  }

 private:
  bool for_each(FunctionRef<bool(const Interpretation&)> visit) {
    return reference_.for_each_model([&](const Interpretation& model) {
      return (optimum_ && costs_of(model) != *optimum_) ||
             (options_.minimal_events && !has_minimal_events(model)) || visit(model);
    });
  }

  bool has_minimal_events(const Interpretation& model) {
    const auto events_of = [&](const Interpretation& of) {
      std::set<std::size_t> events;
      for (const std::size_t atom : instance_.base)
        if (of[atom] != 0 && role_of(instance_.predicate_of(atom)) == TimelineRole::Happens)
          events.insert(atom);
      return events;
    };
    const std::set<std::size_t> own = events_of(model);
    return reference_.for_each_model([&](const Interpretation& other) {
      return events_of(other) == own || !std::ranges::includes(own, events_of(other));
    });
  }

  [[nodiscard]] std::vector<std::int64_t> costs_of(const Interpretation& model) const {
    std::set<Symbols> tuples;
    for (const reference::Proposition& cost : instance_.costs)
      if (reference::satisfies(model, cost.body())) tuples.insert(cost.terms);
    std::vector<std::int64_t> costs;
    for (const std::int64_t priority : priorities_) {
      costs.push_back(0);
      for (const Symbols& tuple : tuples)
        if (tuple[0].is_integer() && tuple[1] == Symbol::integer(priority))
          costs.back() = checked_add(costs.back(), tuple[0].number());
    }
    return costs;
  }

  [[nodiscard]] std::set<Symbol> shown(const Interpretation& model) const {
    std::set<Symbol> symbols;
    for (const Symbol atom : reference_.atoms_of(model))
      if (theory_.display.shows({atom.name(), atom.arguments().size()})) symbols.insert(atom);
    for (const reference::Proposition& term : instance_.shown_terms)
      if (reference::satisfies(model, term.body())) symbols.insert(term.first_component());
    return symbols;
  }

  [[nodiscard]] std::set<Symbol> projection(const Interpretation& model) const {
    if (instance_.projected.empty()) return shown(model);
    std::set<Symbol> atoms;
    for (const Symbol atom : reference_.atoms_of(model))
      if (std::ranges::count(instance_.projected, atom) > 0) atoms.insert(atom);
    return atoms;
  }

  [[nodiscard]] Model model_of(const Interpretation& model) const {
    Model result{texts_of(shown(model)), costs_of(model), false, std::nullopt};
    if (!wants_timeline(theory_, options_)) return result;
    std::vector<Item> items;
    for (const Symbol atom : reference_.atoms_of(model)) items.push_back(Item::of(atom));
    result.timeline = timeline_of(items, theory_);
    return result;
  }

  const Theory& theory_;
  const SolveOptions& options_;
  reference::Reference reference_;
  const reference::Instance& instance_;
  std::set<std::int64_t, std::greater<>> priorities_;
  std::optional<std::vector<std::int64_t>> optimum_;
};

}  // namespace

std::unique_ptr<ModelFinder> reference_finder(const Theory& theory, const SolveOptions& options, Run& run,
                                              Effort& effort) {
  return std::make_unique<ReferenceFinder>(theory, options, run, effort);
}

}  // namespace smcirc
