// Lagrangian relaxation. Where every model has Σ w·y ≥ b, it has q·cost ≥ q·cost − p·(Σ w·y − b) for any p, q
// > 0. That holds whatever p and q are, so only the strength of the bound depends on floating point.
#include "engine/search/shortcuts.hpp"

#include <algorithm>
#include <numeric>

namespace smcirc {
namespace {

/// Products of two such numbers, and their sums, fit in 64 bits.
constexpr std::int64_t largest_amount = std::int64_t{1} << 28;

/// A constant, and a coefficient for each formula under no negation.
struct Linear {
  std::map<Ref, std::int64_t> coefficients;
  std::int64_t constant = 0;
  std::int64_t magnitude = 0;

  bool add(Ref f, std::int64_t weight) {
    if (weight > largest_amount || weight < -largest_amount) return false;
    magnitude += std::abs(weight);
    if (f.flipped()) constant += weight;
    if (!f.is_constant()) coefficients[f.core()] += f.flipped() ? -weight : weight;
    return magnitude <= largest_amount;
  }
};

/// Σ w·y − b, which is at least 0, for a rule that says no more than that.
std::optional<Linear> slack_of(const GroundRule& rule, const Graph& graph) {
  if (rule.body.size() + rule.head.size() != 1) return std::nullopt;
  Ref f = rule.head.empty() ? !rule.body[0] : rule.head[0];
  if (graph.is(f.core(), Graph::Kind::SetAtom))
    f = f.flipped() ? !graph.node(f).parts[0] : graph.node(f).parts[0];
  if (!graph.is(f.core(), Graph::Kind::AtLeast)) return std::nullopt;
  const Graph::Node node = graph.node(f);
  const Graph::Threshold threshold = graph.threshold(node);
  Linear slack;
  for (std::size_t i = 0; i < node.parts.size(); ++i)
    if (!slack.add(node.parts[i], f.flipped() ? -threshold.weight(i) : threshold.weight(i)))
      return std::nullopt;
  slack.constant += f.flipped() ? threshold.bound - 1 : -threshold.bound;
  return slack;
}

struct Multiplier {
  std::int64_t p = 0;
  std::int64_t q = 1;
  double gain = 0;  ///< By how much it raises the bound.
};

/// The bound is concave in p/q, and bends wherever a reduced cost changes its sign.
Multiplier best_multiplier(const Linear& cost, const Linear& slack) {
  struct Bend {
    std::int64_t p;
    std::int64_t q;
  };
  std::vector<Bend> bends;
  std::int64_t slope = -slack.constant;
  for (const auto& [f, w] : slack.coefficients) {
    const auto found = cost.coefficients.find(f);
    const std::int64_t c = found == cost.coefficients.end() ? 0 : found->second;
    if (c < 0 || (c == 0 && w > 0)) slope -= w;
    if (c * w > 0) bends.push_back({std::abs(c), std::abs(w)});
  }
  std::ranges::sort(bends, [](const Bend& a, const Bend& b) { return a.p * b.q < b.p * a.q; });
  const auto ratio = [](std::int64_t p, std::int64_t q) {
    return static_cast<double>(p) / static_cast<double>(q);
  };
  Multiplier best;
  for (auto bend = bends.begin(); bend != bends.end() && slope > 0; slope -= bend++->q)
    best = {bend->p, bend->q,
            best.gain + static_cast<double>(slope) * (ratio(bend->p, bend->q) - ratio(best.p, best.q))};
  return best;
}

}  // namespace

Ref Relaxation::at_most(Graph& graph, std::int64_t cost) const {
  return !graph.at_least(reduced.conditions, reduced.weights, scale * cost - offset + 1);
}

std::optional<Relaxation> relaxation_of(const CostLevel& level, const GroundTheory& theory, Run& run) {
  Linear cost;
  for (std::size_t i = 0; i < level.conditions.size(); ++i)
    if (!cost.add(level.conditions[i], level.weights[i])) return std::nullopt;
  Multiplier best;
  Linear chosen;
  for (const GroundBlock& block : theory.blocks)
    for (std::uint32_t r = 0; r < block.rules.size(); ++r) {
      run.poll();
      const std::optional<Linear> slack = slack_of(block.rules[r], theory.graph);
      const Multiplier own = slack ? best_multiplier(cost, *slack) : Multiplier();
      if (!slack || own.gain <= best.gain) continue;
      best = own;
      chosen = *slack;
    }
  // A sum that touches few of the conditions would only give a second copy of the costs.
  if (best.p == 0 || 2 * chosen.coefficients.size() < cost.coefficients.size()) return std::nullopt;
  const std::int64_t divisor = std::gcd(best.p, best.q);
  const std::int64_t p = best.p / divisor;
  Relaxation made{{}, best.q / divisor, 0};
  made.offset = made.scale * cost.constant - p * chosen.constant;
  for (auto& [f, c] : cost.coefficients) c *= made.scale;
  for (const auto& [f, w] : chosen.coefficients) cost.coefficients[f] -= p * w;
  for (const auto& [f, c] : cost.coefficients) {
    made.reduced.conditions.push_back(f);
    made.reduced.weights.push_back(c);
  }
  return made;
}

}  // namespace smcirc
