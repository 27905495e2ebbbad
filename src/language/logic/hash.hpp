#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace smcirc {

inline std::uint64_t hash_step(std::uint64_t seed, std::uint64_t value) {
  const std::uint64_t mixed = (seed ^ value) * 0x9E3779B97F4A7C15ULL;
  return mixed ^ (mixed >> 29U);
}

/// A hash set of numbers that stand for things stored elsewhere. Ground terms, atoms and formulas run into
/// the millions, and this takes a quarter of the memory and time of a node-based `std::unordered_set`.
class IdTable {
 public:
  static constexpr std::uint32_t none = UINT32_MAX;

  /// The stored id with this hash for which `same(id)` holds, or `none`.
  template <class Same>
  [[nodiscard]] std::uint32_t find(std::uint64_t hash, Same same) const {
    if (slots_.empty()) return none;
    const std::uint32_t tag = tag_of(hash);
    for (std::size_t i = tag & (slots_.size() - 1);; i = (i + 1) & (slots_.size() - 1)) {
      const Slot& slot = slots_[i];
      if (slot.id == none || (slot.tag == tag && same(slot.id))) return slot.id;
    }
  }

  /// The id must not be present yet.
  void insert(std::uint64_t hash, std::uint32_t id) {
    if (++size_ * 4 > slots_.size() * 3) {
      std::vector<Slot> old(slots_.empty() ? 4 : slots_.size() * 2);
      old.swap(slots_);
      for (const Slot& slot : old)
        if (slot.id != none) place(slot);
    }
    place({tag_of(hash), id});
  }

 private:
  struct Slot {
    std::uint32_t tag = 0;
    std::uint32_t id = none;
  };

  static std::uint32_t tag_of(std::uint64_t hash) {
    return static_cast<std::uint32_t>((hash * 0xD6E8FEB86659FD93ULL) >> 32U);
  }

  void place(Slot slot) {
    std::size_t i = slot.tag & (slots_.size() - 1);
    while (slots_[i].id != none) i = (i + 1) & (slots_.size() - 1);
    slots_[i] = slot;
  }

  std::vector<Slot> slots_;
  std::size_t size_ = 0;
};

}  // namespace smcirc
