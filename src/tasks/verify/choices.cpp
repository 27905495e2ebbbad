#include "tasks/verify/choices.hpp"

#include <algorithm>
#include <array>
#include <numeric>

namespace smcirc {

Choices::Choices(std::uint64_t seed, std::uint64_t style, const std::vector<std::size_t>& given)
    : random_(true), state_(seed), style_(style) {
  for (const std::size_t taken : given) decisions_.push_back({taken, 0});
}

std::uint64_t Choices::next_seed() {  // SplitMix64.
  std::uint64_t z = state_ += 0x9E3779B97F4A7C15ULL;
  z = (z ^ (z >> 30U)) * 0xBF58476D1CE4E5B9ULL;
  z = (z ^ (z >> 27U)) * 0x94D049BB133111EBULL;
  return z ^ (z >> 31U);
}

std::size_t& Choices::next_decision() {
  if (used_ == decisions_.size()) decisions_.push_back({random_ ? open : 0, 0});
  return decisions_[used_++].taken;
}

std::size_t Choices::pick(std::size_t options) {
  if (options < 2) return 0;
  std::size_t& taken = next_decision();
  decisions_[used_ - 1].options = options;
  if (taken >= options) taken = next_seed() % options;
  return taken;
}

std::size_t Choices::pick_weighted(Site site, std::initializer_list<std::size_t> weights) {
  std::vector<std::size_t> shares;
  Choices taste(style_ + static_cast<std::uint64_t>(site));
  for (const std::size_t weight : weights) {
    constexpr std::array<std::size_t, 4> factors{1, 16, 16, 64};
    const std::size_t factor =
        style_ == 0 || site == Site::Other ? 1 : factors.at(taste.next_seed() % factors.size());
    shares.push_back(random_ ? weight * factor : std::min<std::size_t>(weight, 1));
  }
  const std::size_t total = std::reduce(shares.begin(), shares.end());
  const auto position_of = [&](std::size_t ticket) {
    std::size_t position = 0;
    while (ticket >= shares[position]) ticket -= shares[position++];
    return position;
  };
  if (!random_) return position_of(pick(total));
  std::size_t& taken = next_decision();
  if (taken >= shares.size() || shares[taken] == 0) taken = position_of(next_seed() % total);
  return taken;
}

bool Choices::advance() {
  used_ = 0;
  while (!decisions_.empty() && ++decisions_.back().taken == decisions_.back().options) decisions_.pop_back();
  return !decisions_.empty();
}

std::vector<std::size_t> Choices::made() const {
  std::vector<std::size_t> taken;
  for (std::size_t i = 0; i < used_; ++i) taken.push_back(decisions_[i].taken);
  return taken;
}

}  // namespace smcirc
