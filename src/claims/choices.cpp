#include "claims/choices.hpp"

#include <algorithm>
#include <numeric>

namespace smcirc {

std::size_t Choices::pick(std::size_t options) {
  if (options < 2) return 0;
  if (random_) {  // SplitMix64.
    std::uint64_t z = state_ += 0x9E3779B97F4A7C15ULL;
    z = (z ^ (z >> 30U)) * 0xBF58476D1CE4E5B9ULL;
    z = (z ^ (z >> 27U)) * 0x94D049BB133111EBULL;
    return (z ^ (z >> 31U)) % options;
  }
  if (used_ == decisions_.size()) decisions_.push_back({0, options});
  return decisions_[used_++].taken;
}

std::size_t Choices::pick_weighted(std::initializer_list<std::size_t> weights) {
  const auto share = [&](std::size_t weight) { return random_ ? weight : std::min<std::size_t>(weight, 1); };
  std::size_t ticket =
      pick(std::transform_reduce(weights.begin(), weights.end(), std::size_t{0}, std::plus<>(), share));
  std::size_t position = 0;
  for (const std::size_t weight : weights) {
    if (ticket < share(weight)) break;
    ticket -= share(weight);
    ++position;
  }
  return position;
}

bool Choices::advance() {
  used_ = 0;
  while (!decisions_.empty() && ++decisions_.back().taken == decisions_.back().options) decisions_.pop_back();
  return !decisions_.empty();
}

}  // namespace smcirc
