// The decisions from which a theory is built. One grammar thus serves both to list all small theories in
// order and to draw large ones at random.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <vector>

namespace smcirc {

class Choices {
 public:
  /// Random, and the same on every platform.
  explicit Choices(std::uint64_t seed) : random_(true), state_(seed) {}
  /// The first sequence of decisions.
  Choices() = default;

  /// A number below `options`.
  std::size_t pick(std::size_t options);
  /// The position of a weight that is not 0. Only random choices heed how large it is.
  std::size_t pick_weighted(std::initializer_list<std::size_t> weights);

  /// Moves to the next sequence, once this one has been used. False after the last.
  bool advance();
  /// To make the same decisions again.
  void rewind() { used_ = 0; }

 private:
  struct Decision {
    std::size_t taken;
    std::size_t options;
  };

  bool random_ = false;
  std::uint64_t state_ = 0;
  std::vector<Decision> decisions_;
  std::size_t used_ = 0;
};

}  // namespace smcirc
