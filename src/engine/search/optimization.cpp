// The lower bound comes from cores, as in OLL (Andres, Kaufmann, Matheis and Schaub, 2012).
//
// Invariant: every model costs at least `lower_` plus the weights of the penalties that are true in it, and
// exactly `lower_` if none is and none is waiting. A core says that one of some penalties is true. So their
// least weight moves into the bound, and is charged again for each further one: "at least 2 of them" becomes
// a penalty, and "at least k+1" inherits whatever weight is taken from "at least k".
#include "engine/search/optimization.hpp"

#include <algorithm>
#include <map>

#include "engine/search/shortcuts.hpp"
#include "engine/search/thresholds.hpp"

namespace smcirc {
namespace {

std::int64_t cost_of(const CostLevel& level, Valuation& model) {
  std::int64_t sum = 0;
  for (std::size_t i = 0; i < level.conditions.size(); ++i)
    sum += model.holds(level.conditions[i]) ? level.weights[i] : 0;
  return sum;
}

/// The callback has asked to stop.
class Enough : public std::exception {};

class LevelOptimizer {
 public:
  /// `improved` is called on each better model.
  LevelOptimizer(Search& search, GroundTheory& theory, const CostLevel& level, std::int64_t best,
                 FunctionRef<void()> improved)
      : search_(search),
        graph_(theory.graph),
        level_(level),
        relaxation_(relaxation_of(level, theory, search.run())),
        improved_(improved),
        best_(best) {
    std::map<Ref, std::int64_t> merged;
    for (std::size_t i = 0; i < level.conditions.size(); ++i) {
      const std::int64_t weight = level.weights[i];
      lower_ += std::min<std::int64_t>(weight, 0);
      merged[weight < 0 ? !level.conditions[i] : level.conditions[i]] += weight < 0 ? -weight : weight;
    }
    for (const auto& [condition, weight] : merged) {
      if (condition.is_true() || search.is_forced(condition))
        lower_ += weight;
      else if (!condition.is_false() && !search.is_forced(!condition))
        penalties_.push_back({condition, weight});
    }
    proved_ = lower_;
    lower_stratum();
  }

  /// Afterwards the search has only the models that are optimal at this level.
  void run() {
    // Cores know nothing of a sum, so where one bounds the costs, improvement has the first turn.
    std::size_t cores = relaxation_ ? 0 : thresholds().first_turn_cores;
    for (std::uint32_t conflicts = thresholds().first_turn_conflicts; is_open();
         conflicts += std::min(conflicts, UINT32_MAX - conflicts)) {
      for (std::size_t step = 0; step < cores && is_open() && raise_bound(conflicts);) ++step;
      for (std::int64_t step = 1; step > 0 && is_open();) step = improve(step, conflicts);
      cores += std::min(cores + 1, SIZE_MAX - cores);
    }
    if (lower_ < best_) return search_.require(at_most(best_));
    add_waiting();
    for (const Penalty& penalty : penalties_)
      if (penalty.weight > 0) search_.require(!penalty.condition);
  }

 private:
  static constexpr std::size_t no_core = SIZE_MAX;

  struct Penalty {
    Ref condition;
    std::int64_t weight = 0;
    std::size_t core = no_core;  // The condition is that at least `count` members of this core are true.
    std::int64_t count = 0;
  };

  [[nodiscard]] bool is_open() const { return std::max(lower_, proved_) < best_; }
  Ref at_most(std::int64_t cost) {
    const Ref bound = !graph_.at_least(level_.conditions, level_.weights, cost + 1);
    return relaxation_ ? graph_.both(bound, relaxation_->at_most(graph_, cost)) : bound;
  }

  /// Follows from the invariant. The weights are rounded down, so that the sum has a circuit that propagates
  /// well.
  Ref penalties_within(std::int64_t slack) {
    constexpr std::int64_t nodes =
        50'000;  // It must stay a decision diagram. A Markov network did as well with half.
    if (cores_.empty()) return Ref::constant(true);
    add_waiting();
    const std::int64_t open =
        std::ranges::count_if(penalties_, [](const Penalty& penalty) { return penalty.weight > 0; });
    const std::int64_t unit = slack / (nodes / (open + 1) + 1) + 1;
    CostLevel rounded;
    for (const Penalty& penalty : penalties_) {
      rounded.conditions.push_back(penalty.condition);
      rounded.weights.push_back(std::min(penalty.weight, slack + 1) / unit);
    }
    return !graph_.at_least(rounded.conditions, rounded.weights, slack / unit + 1);
  }

  void note_model() {
    const std::int64_t cost = cost_of(level_, search_.model());
    if (cost >= best_) return;
    best_ = cost;
    improved_();
  }

  /// Returns the next step, which doubles while models keep coming, or 0 when the turn is over.
  std::int64_t improve(std::int64_t step, std::uint32_t conflicts) {
    step = std::min(step, (best_ - std::max(lower_, proved_) + 1) / 2);
    const Ref better = graph_.both(at_most(best_ - step), penalties_within(best_ - step - lower_));
    const std::optional<bool> found = search_.find_within({&better, 1}, conflicts);
    if (!found) return step > 1 ? 1 : 0;
    if (!*found) {
      proved_ = best_ - step + 1;
      return 1;
    }
    note_model();
    search_.require(better);
    return 2 * step;
  }

  /// Heavy penalties come first, so that a core moves much weight.
  void lower_stratum() {
    std::int64_t next = 0;
    for (const Penalty& penalty : penalties_)
      if (penalty.weight < stratum_) next = std::max(next, penalty.weight);
    stratum_ = next / 2 + 1;
  }

  /// New penalties wait until the old ones have a model, so that the cores found meanwhile are disjoint.
  void add_waiting() {
    for (const auto& [key, weight] : std::exchange(waiting_, {})) {
      const auto [entry, fresh] = counting_.emplace(key, penalties_.size());
      if (fresh)
        penalties_.push_back({graph_.at_least(cores_[key.first], {}, key.second), 0, key.first, key.second});
      penalties_[entry->second].weight += weight;
    }
  }

  [[nodiscard]] Refs avoiding(const std::vector<std::size_t>& chosen) const {
    Refs assumptions;
    for (const std::size_t i : chosen) assumptions.push_back(!penalties_[i].condition);
    return assumptions;
  }

  std::vector<std::size_t> core_among(const std::vector<std::size_t>& chosen) {
    std::vector<std::size_t> core = search_.core();
    for (std::size_t& position : core) position = chosen[position];
    return core;
  }

  /// Tries to leave out each member, the lightest first, with little effort for each.
  std::vector<std::size_t> shrunk(std::vector<std::size_t> core) {
    constexpr std::size_t most_tried = 30;  // That stay in the core. A Markov network did as well with 100.
    constexpr std::uint32_t conflicts = 200;
    std::ranges::stable_sort(core, std::greater<>(), [&](std::size_t i) { return penalties_[i].weight; });
    std::vector<std::size_t> needed;
    for (std::size_t failures = 0;
         !core.empty() && needed.size() + core.size() > 1 && failures < most_tried;) {
      const std::size_t last = core.back();
      core.pop_back();
      std::vector<std::size_t> rest = needed;
      rest.insert(rest.end(), core.begin(), core.end());
      const std::optional<bool> found = search_.find_within(avoiding(rest), conflicts);
      if (found == true) note_model();
      if (found != false) {
        needed.push_back(last);
        ++failures;
        continue;
      }
      std::vector<std::size_t> smaller = core_among(rest);
      std::ranges::sort(smaller);
      for (std::vector<std::size_t>* part : {&needed, &core})
        std::erase_if(*part, [&](std::size_t i) { return !std::ranges::binary_search(smaller, i); });
    }
    needed.insert(needed.end(), core.begin(), core.end());
    return needed;
  }

  void relax(const std::vector<std::size_t>& core) {
    if (core.empty()) throw std::logic_error("a core is empty, although there is a model");
    std::int64_t least = INT64_MAX;
    for (const std::size_t i : core) least = std::min(least, penalties_[i].weight);
    lower_ += least;
    Refs members;
    for (const std::size_t i : core) {
      Penalty& penalty = penalties_[i];
      penalty.weight -= least;
      members.push_back(penalty.condition);
      if (penalty.core != no_core && penalty.count < std::ssize(cores_[penalty.core]))
        waiting_[{penalty.core, penalty.count + 1}] += least;
    }
    search_.require_any(members);
    if (members.size() > 1) waiting_[{cores_.size(), 2}] = least;
    cores_.push_back(std::move(members));
  }

  /// One core, or one model. False when that takes too many conflicts.
  bool raise_bound(std::uint32_t conflicts) {
    std::vector<std::size_t> chosen;
    for (std::size_t i = 0; i < penalties_.size(); ++i) {
      Penalty& penalty = penalties_[i];
      if (penalty.weight > best_ - lower_) {  // No optimal model pays it.
        search_.require(!penalty.condition);
        penalty.weight = 0;
      }
      if (penalty.weight >= stratum_) chosen.push_back(i);
    }
    const std::optional<bool> found = search_.find_within(avoiding(chosen), conflicts);
    if (!found) return false;
    if (!*found) {
      relax(shrunk(core_among(chosen)));
      return true;
    }
    note_model();
    if (waiting_.empty()) lower_stratum();
    add_waiting();
    return true;
  }

  Search& search_;
  Graph& graph_;
  const CostLevel& level_;
  std::optional<Relaxation> relaxation_;
  FunctionRef<void()> improved_;
  std::int64_t best_;
  std::int64_t lower_ = 0;
  std::int64_t proved_ = 0;  // A lower bound from a failure to improve.
  std::int64_t stratum_ = INT64_MAX;
  std::vector<Penalty> penalties_;
  std::vector<Refs> cores_;
  std::map<std::pair<std::size_t, std::int64_t>, std::int64_t> waiting_;
  std::map<std::pair<std::size_t, std::int64_t>, std::size_t> counting_;
};

}  // namespace

Costs costs_of(const std::vector<CostLevel>& levels, Valuation& model) {
  Costs costs;
  for (const CostLevel& level : levels) costs.push_back(cost_of(level, model));
  return costs;
}

Ref costs_at_most(GroundTheory& theory, const Costs& bound) {
  Graph& graph = theory.graph;
  Ref within = Ref::constant(true);
  for (std::size_t i = std::min(bound.size(), theory.costs.size()); i-- > 0;) {
    const CostLevel& level = theory.costs[i];
    std::int64_t spread = 0;  // Grounding has checked that it fits, and 1 more.
    for (const std::int64_t weight : level.weights) spread += std::abs(weight);
    const auto at_most = [&](std::int64_t cost) {
      if (cost >= spread || cost < -spread) return Ref::constant(cost >= spread);
      return !graph.at_least(level.conditions, level.weights, cost + 1);
    };
    const Ref below = bound[i] == INT64_MIN ? Ref::constant(false) : at_most(bound[i] - 1);
    within = graph.either(below, graph.both(at_most(bound[i]), within));
  }
  return within;
}

bool optimize(Search& search, GroundTheory& theory, FunctionRef<bool()> on_model) {
  if (!search.find() || !on_model()) return false;
  Costs best = costs_of(theory.costs, search.model());
  const auto improved = [&] {
    best = costs_of(theory.costs, search.model());
    if (!on_model()) throw Enough();
  };
  try {
    for (std::size_t i = 0; i < best.size(); ++i)
      LevelOptimizer(search, theory, theory.costs[i], best[i], improved).run();
  } catch (const Enough&) {
    return false;
  }
  return true;
}

}  // namespace smcirc
