#include "network/imputing/donors.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>

namespace dagboot {
namespace {

// A radix sort, which keeps the order of ties. Thousands take a third of the time of pdqsort.
void sort_by_upper_half(std::vector<std::uint64_t>& items) {
  constexpr std::size_t digits = 4;
  const auto digit_of = [](std::uint64_t item, std::size_t digit) {
    return item >> (32 + 8 * digit) & 0xFFU;
  };
  std::array<std::array<std::uint32_t, 256>, digits> next{};
  for (const std::uint64_t item : items) {
    for (std::size_t digit = 0; digit < digits; ++digit) ++next[digit][digit_of(item, digit)];
  }
  std::vector<std::uint64_t> sorted(items.size());
  for (std::size_t digit = 0; digit < digits; ++digit, items.swap(sorted)) {
    std::exclusive_scan(next[digit].begin(), next[digit].end(), next[digit].begin(), 0U);
    for (const std::uint64_t item : items) sorted[next[digit][digit_of(item, digit)]++] = item;
  }
}

}  // namespace

Donors::Donors(std::span<const double> predictions)
    : origin_(predictions[0]), sorted_(predictions.size()) {
  // Not std::minmax, which compares neighbours and so has a branch that cannot be guessed.
  double lowest = origin_;
  double highest = origin_;
  for (const double prediction : predictions) {
    lowest = std::min(lowest, prediction);
    highest = std::max(highest, prediction);
  }
  if (std::isnormal(highest - lowest)) inverse_scale_ = 1 / (highest - lowest);
  for (std::size_t position = 0; position < sorted_.size(); ++position) {
    sorted_[position] = std::uint64_t{key_of(predictions[position])} << 32U | position;
  }
  sort_by_upper_half(sorted_);
}

std::uint32_t Donors::key_of(double prediction) const {
  constexpr std::uint32_t sign = 1U << 31U;
  const double scaled = std::clamp((prediction - origin_) * inverse_scale_, -2.0, 2.0);
  const auto bits = std::bit_cast<std::uint32_t>(static_cast<float>(scaled));
  return bits ^ (-(bits >> 31U) | sign);
}

// Binary searches side by side, and without branches, half of which the processor would guess
// wrong.
template <std::size_t count>
std::array<std::size_t, count> Donors::first_from(
    const std::array<std::uint64_t, count>& keys) const {
  std::array<std::size_t, count> places{};
  for (std::size_t size = sorted_.size(); size > 1; size -= size / 2) {
    for (std::size_t i = 0; i < count; ++i)
      places[i] +=
          static_cast<std::size_t>(key_at(places[i] + size / 2 - 1) < keys[i]) * (size / 2);
  }
  for (std::size_t i = 0; i < count; ++i) places[i] += key_at(places[i]) < keys[i] ? 1 : 0;
  return places;
}

std::size_t Donors::first_from(std::uint64_t key) const { return first_from(std::array{key})[0]; }

std::vector<std::size_t> Donors::near(std::span<const double> predictions,
                                      RandomStream& random) const {
  std::vector<std::size_t> positions(predictions.size());
  std::array<std::uint64_t, 8> keys{};
  for (std::size_t first = 0; first < predictions.size(); first += keys.size()) {
    const std::size_t count = std::min(keys.size(), predictions.size() - first);
    for (std::size_t i = 0; i < count; ++i) keys[i] = key_of(predictions[first + i]);
    const std::array places = first_from(keys);
    for (std::size_t i = 0; i < count; ++i)
      positions[first + i] = draw_around(keys[i], places[i], random);
  }
  return positions;
}

std::size_t Donors::draw_around(std::uint64_t key, std::size_t begin, RandomStream& random) const {
  constexpr std::size_t each_side = 5;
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
