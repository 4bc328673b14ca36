#pragma once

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

  /// The position of a random one of the ten around the prediction, or of all that tie with those.
  std::size_t near(double prediction, RandomStream& random) const;

 private:
  /// A prediction as 32 bits that keep its order: those of a float, measured from the first donor.
  std::uint32_t key_of(double prediction) const;
  std::uint64_t key_at(std::size_t place) const { return sorted_[place] >> 32U; }
  /// The first place whose key is no less, or the end.
  std::size_t first_from(std::uint64_t key) const;

  double origin_;
  double inverse_scale_ = 1;
  /// Ascending. Each has a key in its upper half and a position in its lower.
  std::vector<std::uint64_t> sorted_;
};

}  // namespace dagboot
