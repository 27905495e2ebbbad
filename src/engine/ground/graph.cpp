#include "engine/ground/graph.hpp"

#include <algorithm>
#include <array>
#include <new>

#include "language/logic/term.hpp"

namespace smcirc {

Graph::Graph() : arena_(std::make_unique<std::pmr::monotonic_buffer_resource>()), nodes_(1) {}

template <class T>
std::span<const T> Graph::stored(std::span<const T> items) {
  if (items.empty()) return {};
  T* const copy = static_cast<T*>(arena_->allocate(items.size_bytes(), alignof(T)));
  std::uninitialized_copy(items.begin(), items.end(), copy);
  return {copy, items.size()};
}

// An application passes the number of its abstraction as the bound.
Ref Graph::intern(Kind kind, std::span<const Ref> parts, const Threshold& threshold) {
  std::uint64_t hash =
      hash_step(static_cast<std::uint64_t>(kind), static_cast<std::uint64_t>(threshold.bound));
  for (const Ref part : parts) hash = hash_step(hash, part.bits());
  const std::uint32_t found = ids_.find(hash, [&](std::uint32_t id) {
    const Node& known = nodes_[id];
    return known.kind == kind && std::ranges::equal(known.parts, parts) &&
           (kind != Kind::Application || known.detail == threshold.bound) &&
           (kind != Kind::AtLeast ||
            (thresholds_[known.detail].bound == threshold.bound &&
             std::ranges::equal(thresholds_[known.detail].weights, threshold.weights)));
  });
  if (found != IdTable::none) return Ref::of_node(found);
  if (nodes_.size() >= UINT32_MAX >> 3U) throw std::bad_alloc();
  const auto id = static_cast<std::uint32_t>(nodes_.size());
  const auto detail =
      static_cast<std::uint32_t>(kind == Kind::Application ? threshold.bound : std::ssize(thresholds_));
  nodes_.push_back({kind, detail, stored(parts)});
  if (kind == Kind::AtLeast) thresholds_.push_back({stored(threshold.weights), threshold.bound});
  ids_.insert(hash, id);
  size_ += parts.size();
  return Ref::of_node(id);
}

Ref Graph::junction(Kind kind, std::span<Ref> parts) {
  const Ref unit = Ref::constant(kind == Kind::And);
  std::size_t kept = 0;
  for (const Ref part : parts) {
    if (part == !unit) return part;
    if (part != unit) parts[kept++] = part;
  }
  if (kept < 2) return kept == 0 ? unit : parts[0];
  parts = parts.first(kept);
  std::ranges::sort(parts);
  parts = parts.first(static_cast<std::size_t>(std::unique(parts.begin(), parts.end()) - parts.begin()));
  return parts.size() == 1 ? parts[0] : intern(kind, parts, {});
}

Ref Graph::both(Ref a, Ref b) {
  std::array parts{a, b};
  return all_of(parts);
}

Ref Graph::either(Ref a, Ref b) {
  std::array parts{a, b};
  return any_of(parts);
}

Ref Graph::implies(Ref antecedent, Ref consequent) {
  if (antecedent.is_false() || consequent.is_true()) return Ref::constant(true);
  if (antecedent.is_true()) return consequent;
  return consequent.is_false() ? !antecedent : intern(Kind::Implies, std::array{antecedent, consequent}, {});
}

Ref Graph::exclusive_or(Ref a, Ref b) {
  if (a > b) std::swap(a, b);
  if (a.is_constant()) return a.is_true() ? !b : b;
  return intern(Kind::Xor, std::array{a, b}, {});
}

Ref Graph::step(Ref x, Ref high, Ref low) {
  if (high == low || x.is_true()) return high;
  if (x.is_false()) return low;
  if (high.is_true()) return either(x, low);
  return low.is_false() ? both(x, high) : intern(Kind::Step, std::array{x, high, low}, {});
}

Ref Graph::at_least(std::span<const Ref> parts, std::span<const std::int64_t> weights, std::int64_t bound) {
  Refs open;
  std::vector<std::int64_t> open_weights;
  std::int64_t least = 0;
  std::int64_t spread = 0;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    const std::int64_t weight = weights.empty() ? 1 : weights[i];
    if (parts[i].is_false() || weight == 0) continue;
    if (parts[i].is_true() || weight < 0) least = checked_add(least, weight);
    if (parts[i].is_true()) continue;
    open.push_back(weight < 0 ? !parts[i] : parts[i]);
    open_weights.push_back(weight < 0 ? checked_negate(weight) : weight);
    spread = checked_add(spread, open_weights.back());
  }
  if (bound <= least || bound > checked_add(least, spread)) return Ref::constant(bound <= least);
  bound -= least;
  const auto [lightest, heaviest] = std::ranges::minmax(open_weights);
  if (lightest >= bound) return any_of(open);
  if (spread - lightest < bound) return all_of(open);
  if (lightest == heaviest) return intern(Kind::AtLeast, open, {{}, (bound - 1) / lightest + 1});
  return intern(Kind::AtLeast, open, {open_weights, bound});
}

Ref Graph::set_atom(std::shared_ptr<const SetAtom> atom, Ref value) {
  nodes_.push_back(
      {Kind::SetAtom, static_cast<std::uint32_t>(set_atoms_.size()), stored<Ref>(std::array{value})});
  set_atoms_.push_back(std::move(atom));
  ++size_;
  return Ref::of_node(static_cast<std::uint32_t>(nodes_.size() - 1));
}

std::uint32_t Graph::add(Abstraction abstraction) {
  size_ += abstraction.parameters.size() + abstraction.bound.size();
  abstractions_.push_back(std::move(abstraction));
  return static_cast<std::uint32_t>(abstractions_.size() - 1);
}

Ref Graph::apply(std::uint32_t abstraction, std::span<const Ref> arguments) {
  return intern(Kind::Application, arguments, {{}, abstraction});
}

}  // namespace smcirc
