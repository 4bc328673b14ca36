#include "network/imputing/donors.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include <boost/sort/pdqsort/pdqsort.hpp>

namespace dagboot {

Donors::Donors(std::span<const double> predictions)
    : origin_(predictions[0]), sorted_(predictions.size()) {
  const auto [lowest, highest] = std::ranges::minmax(predictions);
  if (std::isnormal(highest - lowest)) inverse_scale_ = 1 / (highest - lowest);
  for (std::size_t position = 0; position < sorted_.size(); ++position) {
    sorted_[position] = std::uint64_t{key_of(predictions[position])} << 32U | position;
  }
  boost::sort::pdqsort_branchless(sorted_.begin(), sorted_.end());
}

std::uint32_t Donors::key_of(double prediction) const {
  constexpr std::uint32_t sign = 1U << 31U;
  const double scaled = std::clamp((prediction - origin_) * inverse_scale_, -2.0, 2.0);
  const auto bits = std::bit_cast<std::uint32_t>(static_cast<float>(scaled));
  return (bits & sign) != 0 ? ~bits : bits | sign;
}

// A binary search without branches, half of which the processor would guess wrong.
std::size_t Donors::first_from(std::uint64_t key) const {
  std::size_t first = 0;
  for (std::size_t size = sorted_.size(); size > 1; size -= size / 2)
    first += key_at(first + size / 2 - 1) < key ? size / 2 : 0;
  return first + (key_at(first) < key ? 1 : 0);
}

std::size_t Donors::near(double prediction, RandomStream& random) const {
  constexpr std::size_t each_side = 5;
  const std::uint64_t key = key_of(prediction);
  std::size_t begin = first_from(key);
  std::size_t end = begin < sorted_.size() && key_at(begin) == key ? first_from(key + 1) : begin;
  if (end - begin < each_side) {
    begin -= std::min(begin, each_side);
    end = std::min(end + each_side, sorted_.size());
  }
  std::size_t place = begin + random.below(end - begin);
  // Tied donors are sorted by row, which may follow the cells: all of them get the same chance.
  const bool is_tied = (place > 0 && key_at(place - 1) == key_at(place)) ||
                       (place + 1 < sorted_.size() && key_at(place + 1) == key_at(place));
  if (is_tied && key_at(place) != key) {
    begin = first_from(key_at(place));
    place = begin + random.below(first_from(key_at(place) + 1) - begin);
  }
  return static_cast<std::uint32_t>(sorted_[place]);
}

}  // namespace dagboot
