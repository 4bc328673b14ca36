#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

namespace dagboot {

/// What a stream is drawn for. The numbers key the streams, so changing one changes results.
enum class Purpose : std::uint64_t {
  resample = 1,
  variable_order = 2,
  learner = 3,
  imputation = 4,
  held_out = 5,
  null_draw = 6,
  network = 7,
  sample = 8,
  shuffle = 9,
  block_start = 10,
  hidden_factors = 11,
  group_labels = 12,
};

/// A counter-based (Philox) stream keyed by seed, index and purpose. Its distributions are spelled
/// out here because those of <random> differ between standard libraries.
class RandomStream {
 public:
  RandomStream(std::uint64_t seed, std::uint64_t index, Purpose purpose)
      : seed_(seed), index_(index), purpose_(purpose) {}

  std::uint64_t bits() {
    if (used_ == block_.size()) refill();
    return block_[used_++];
  }

  /// Uniform on 0 … bound − 1, with a bias below bound / 2^64.
  std::uint64_t below(std::uint64_t bound) {
    __extension__ using Wide = unsigned __int128;
    return static_cast<std::uint64_t>((static_cast<Wide>(bits()) * bound) >> 64U);
  }

  /// Uniform on [0, 1).
  double uniform() { return static_cast<double>(bits() >> 11U) * 0x1p-53; }

  double normal();

  template <class T>
  void shuffle(std::vector<T>& items) {
    // The places are drawn ahead, so that memory can fetch those of a long list side by side.
    std::array<std::size_t, 32> places{};
    for (std::size_t left = items.size(); left > 1;) {
      const std::size_t batch = std::min(places.size(), left - 1);
      for (std::size_t i = 0; i < batch; ++i) {
        places[i] = below(left - i);
        __builtin_prefetch(&items[places[i]]);
      }
      for (std::size_t i = 0; i < batch; ++i) std::swap(items[--left], items[places[i]]);
    }
  }

 private:
  void refill();

  std::uint64_t seed_;
  std::uint64_t index_;
  Purpose purpose_;
  std::uint64_t counter_ = 0;
  std::array<std::uint64_t, 64> block_{};
  std::size_t used_ = block_.size();
  std::optional<double> spare_normal_;
};

}  // namespace dagboot
