#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "random_stream.hpp"

namespace dagboot {

/// Finds rows whose prediction is near a given one.
class Donors {
 public:
  /// One for each donor. There must be a donor.
  explicit Donors(std::span<const double> predictions);

  /// For each prediction, the position of a random one of the ten around it, or of all that tie
  /// with those.
  std::vector<std::size_t> near(std::span<const double> predictions, RandomStream& random) const;

 private:
  /// A prediction as 32 bits that keep its order: those of a float, measured from the first donor.
  std::uint32_t key_of(double prediction) const;
  std::uint64_t key_at(std::size_t place) const { return sorted_[place] >> 32U; }
  /// The first place whose key is no less, or the end.
  template <std::size_t count>
  std::array<std::size_t, count> first_from(const std::array<std::uint64_t, count>& keys) const;
  std::size_t first_from(std::uint64_t key) const;
  /// `begin` is the first place from that key.
  std::size_t draw_around(std::uint64_t key, std::size_t begin, RandomStream& random) const;

  double origin_;
  double inverse_scale_ = 1;
  /// Ascending. Each has a key in its upper half and a position in its lower.
  std::vector<std::uint64_t> sorted_;
};

}  // namespace dagboot
