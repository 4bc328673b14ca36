#include "counting/labelling.hpp"

#include <algorithm>
#include <numeric>

namespace dagboot {
namespace {

constexpr std::size_t labels_per_item = 4;

}  // namespace

void Labelling::start(std::size_t items, std::size_t always_allowed) {
  labels_.assign(items, 0);
  bound_ = 1;
  most_labels_ = std::max(always_allowed, labels_per_item * items);
}

void Labelling::refine(std::span<const Level> codes, std::size_t levels) {
  if (!has_room_for(levels)) replace_by_ranks();
  if (has_room_for(levels)) {
    kernels_.append_digit(codes, levels, labels_.data());
    bound_ *= levels;
    return;
  }
  // Too many levels at once: take them as two digits. Ranks stay below the number of items, so a
  // digit of `labels_per_item` values always fits, and the recursion ends.
  std::vector<Level> digits(codes.size());
  std::ranges::transform(codes, digits.begin(), [](Level code) { return code / labels_per_item; });
  refine(digits, (levels - 1) / labels_per_item + 1);
  std::ranges::transform(codes, digits.begin(), [](Level code) { return code % labels_per_item; });
  refine(digits, labels_per_item);
}

void Labelling::replace_by_ranks() {
  std::vector<std::uint32_t> renumbered(bound_ + 1);
  for (const std::uint32_t label : labels_) renumbered[label + 1] = 1;
  std::partial_sum(renumbered.begin(), renumbered.end(), renumbered.begin());
  for (std::uint32_t& label : labels_) label = renumbered[label];
  bound_ = renumbered.back();
}

}  // namespace dagboot
