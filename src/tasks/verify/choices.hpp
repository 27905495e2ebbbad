// The decisions from which a theory is built. One grammar thus serves to list all small theories in order, to
// draw large ones at random, and to build one again with a decision changed.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <vector>

namespace smcirc {

/// The places in the grammar at which some alternatives are likelier than others.
enum class Site : std::uint8_t {
  Leaf,
  Connective,
  Head,
  Body,
  Term,
  Negation,
  InnerNegation,
  SetAtom,
  Other
};

class Choices {
 public:
  /// Random, and the same on every platform. The `given` decisions are made first, as far as they fit. A
  /// `style` other than 0 favours some alternatives at each site and leaves others out, so that a theory has
  /// much of a few constructs.
  explicit Choices(std::uint64_t seed, std::uint64_t style = 0, const std::vector<std::size_t>& given = {});
  /// The first sequence of decisions.
  Choices() = default;

  /// A number below `options`.
  std::size_t pick(std::size_t options);
  /// The position of a weight that is not 0. Only random choices heed how large it is.
  std::size_t pick_weighted(Site site, std::initializer_list<std::size_t> weights);
  std::uint64_t next_seed();
  /// Whether to take a likely special case of what the other way can give too. Never, when listing.
  bool prefers() { return random_ && pick_weighted(Site::Other, {1, 5}) == 1; }

  /// Choices that come out the same for all statements of one style.
  [[nodiscard]] Choices shared() const { return Choices(style_); }

  /// Moves to the next sequence, once this one has been used. False after the last.
  bool advance();
  /// To make the same decisions again.
  void rewind() { used_ = 0; }
  [[nodiscard]] std::vector<std::size_t> made() const;

  /// In `given`: make this decision at random.
  static constexpr std::size_t open = SIZE_MAX;

 private:
  struct Decision {
    std::size_t taken;
    std::size_t options;
  };

  std::size_t& next_decision();

  bool random_ = false;
  std::uint64_t state_ = 0;
  std::uint64_t style_ = 0;
  std::vector<Decision> decisions_;
  std::size_t used_ = 0;
};

}  // namespace smcirc
