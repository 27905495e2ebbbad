#include <algorithm>
#include <map>

#include "engine/ground/presentation.hpp"
#include "reference/reference.hpp"
#include "tasks/event_calculus/event_calculus.hpp"
#include "tasks/solve/clingo_values.hpp"
#include "tasks/solve/engine.hpp"
#include "tasks/solve/heuristics.hpp"

namespace smcirc {
namespace {

using reference::Interpretation;

class ReferenceFinder final : public ModelFinder {
 public:
  ReferenceFinder(const Theory& theory, const SolveOptions& options, Run& run, Effort& effort)
      : theory_(theory),
        options_(options),
        run_(run),
        reference_(theory, run),
        instance_(reference_.instance()) {
    effort.atoms = instance_.base.size();
    for (const reference::InstanceBlock& block : instance_.blocks) effort.rules += block.statements.size();
    for (const reference::Proposition& cost : instance_.costs)
      if (cost.first_component().is_integer() && cost.second_component().is_integer() &&
          reference::can_hold(cost.body(), instance_.vocabulary.possible))
        priorities_.insert(cost.second_component().number());
  }

  [[nodiscard]] bool has_costs() const override { return !priorities_.empty(); }

  void bound_costs(const std::vector<std::int64_t>& bound) override { bound_ = bound; }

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
    const auto once = [&](const Interpretation& model) {
      return (options_.project && !seen.insert(projection(model)).second) ||
             report([&] { return model_of(model); }, costs_of(model));
    };
    const bool prefers = options_.dom_rec && (!instance_.heuristics.empty() || preference_);
    if (options_.dom_rec && !prefers) warn_of_no_preference(run_);
    return prefers ? for_each_minimal(once) : for_each(once);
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
      return (optimum_ && costs_of(model) != *optimum_) || passes_bound(model) ||
             (options_.minimal_events && !has_minimal_events(model)) || visit(model);
    });
  }

  [[nodiscard]] bool passes_bound(const Interpretation& model) const {
    std::vector<std::int64_t> costs = bound_.empty() ? bound_ : costs_of(model);
    costs.resize(std::min(costs.size(), bound_.size()));
    return costs > bound_;
  }

  /// The atoms, shown terms and costs at which the model goes against a preference.
  [[nodiscard]] std::set<Symbols> against(const Interpretation& model,
                                          const std::map<Symbol, bool>& preferred) const {
    const DefaultPreference usual = preference_.value_or(DefaultPreference());
    const std::set<Symbol> visible = shown(model);
    std::set<Symbols> found;
    const auto note = [&](Symbol name, bool value, bool picked) {
      const auto own = preferred.find(name);
      if (own != preferred.end() ? value != own->second : picked && value != usual.value)
        found.insert({name});
    };
    for (const std::size_t atom : instance_.base) {
      const Symbol name = instance_.vocabulary.atoms[atom];
      const bool is_shown = theory_.display.shows(instance_.predicate_of(atom));
      note(name, model[atom] != 0, usual.of_all || (usual.of_shown && is_shown));
    }
    for (const reference::Proposition& term :
         usual.of_shown ? instance_.shown_terms : reference::Propositions())
      note(term.first_component(), visible.contains(term.first_component()), true);
    for (const reference::Proposition& cost : usual.of_costs ? instance_.costs : reference::Propositions()) {
      const bool applies = std::ranges::any_of(instance_.costs, [&](const reference::Proposition& other) {
        return other.terms == cost.terms && reference::satisfies(model, other.body());
      });
      const std::int64_t weight = cost.first_component().is_integer() ? cost.first_component().number() : 0;
      if (weight != 0 && (applies == (weight > 0)) != usual.value) found.insert(cost.terms);
    }
    return found;
  }

  bool for_each_minimal(FunctionRef<bool(const Interpretation&)> visit) {
    std::vector<Interpretation> models;
    for_each([&](const Interpretation& model) {
      models.push_back(model);
      return true;
    });
    std::vector<Symbols> instances;
    for (const reference::Proposition& heuristic : instance_.heuristics)
      if (std::ranges::any_of(models, [&](const Interpretation& model) {
            return reference::satisfies(model, heuristic.body());
          }))
        instances.push_back(heuristic.terms);
    const std::map<Symbol, bool> preferred = preferred_values(instances, theory_);
    std::map<std::set<Symbols>, const Interpretation*> by_set;
    for (const Interpretation& model : models) by_set.emplace(against(model, preferred), &model);
    return std::ranges::all_of(by_set, [&](const auto& entry) {
      return std::ranges::any_of(by_set,
                                 [&](const auto& other) {
                                   run_.poll();
                                   return &other != &entry && std::ranges::includes(entry.first, other.first);
                                 }) ||
             visit(*entry.second);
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
    if (projects_on_shown(options_, !instance_.projected.empty())) return shown(model);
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
  std::optional<DefaultPreference> preference_ =
      options_.dom_rec ? default_preference(options_.dom_mod) : std::nullopt;
  Run& run_;
  reference::Reference reference_;
  const reference::Instance& instance_;
  std::set<std::int64_t, std::greater<>> priorities_;
  std::optional<std::vector<std::int64_t>> optimum_;
  std::vector<std::int64_t> bound_;
};

}  // namespace

std::unique_ptr<ModelFinder> reference_finder(const Theory& theory, const SolveOptions& options, Run& run,
                                              Effort& effort) {
  return std::make_unique<ReferenceFinder>(theory, options, run, effort);
}

}  // namespace smcirc
