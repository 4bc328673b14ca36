#include "counting/crosstab.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace dagboot {

FamilyCounts Crosstab::count(Node target, NodeSpan given, PureStrata pure_strata) {
  cells_.split_by(given, {&target, 1});
  cells_.find_runs(given.size(), stratum_ends_);
  order_.resize(cells_.count());
  cell_sizes_.clear();
  stratum_sizes_.clear();
  counted_rows_ = 0;
  state_ = State::fresh;
  cycles_spent_alone_ = 0;

  std::size_t first_skipped = order_.size();
  std::uint32_t cell = 0;
  for (const std::uint32_t end : stratum_ends_) {
    if (end == cell + 1 && pure_strata == PureStrata::skip) {
      order_[--first_skipped] = cell++;
      continue;
    }
    Count size = 0;
    for (; cell < end; ++cell) {
      order_[cell_sizes_.size()] = cell;
      size += cell_sizes_.emplace_back(cells_.sizes()[cell]);
    }
    stratum_ends_[stratum_sizes_.size()] = cell_sizes_.size();
    stratum_sizes_.push_back(size);
    counted_rows_ += size;
  }
  stratum_ends_.resize(stratum_sizes_.size());
  return {{cell_sizes_}, {stratum_sizes_}};
}

FamilyCounts Crosstab::count_with(Node other, std::size_t expected) {
  if (cell_sizes_.empty()) return {};
  if (!index_.is_indexed(other)) {
    std::vector<Node> given(cells_.variables().begin(), cells_.variables().end());
    const Node target = std::exchange(given.back(), other);
    if (!larger_) larger_ = std::make_unique<Crosstab>(index_);
    return larger_->count(target, given, PureStrata::keep);
  }
  if (should_scan(other, expected)) {
    cell_parts_.make_room(scan_.filled() * index_.row_bits().slots);
    scan_.run(cell_parts_.data());
    add_up_strata(index_.row_bits().slots);
    state_ = State::scanned;
    return with(other, expected);
  }
  count_alone(other);
  add_up_strata(index_.slots(other).size());
  return view(0, index_.slots(other).size());
}

bool Crosstab::should_scan(Node other, std::size_t expected) {
  if (cells_.count() * index_.row_bits().slots > most_scanned_counts) return false;
  const std::size_t width = index_.slots(other).size();
  const std::size_t alone = cells_.has_bitmaps()
                                ? cell_sizes_.size() * width * index_.cycles_to_count_common()
                                : 2 * counted_rows_ + 40 * cell_sizes_.size();
  cycles_spent_alone_ += alone;
  if (std::exchange(state_, State::planned) == State::fresh) scan_.plan(order_, cell_sizes_.size());
  return std::max(cycles_spent_alone_, alone * expected) >= scan_.cycles();
}

void Crosstab::count_alone(Node other) {
  const std::span<const CountIndex::Slot> slots = index_.slots(other);
  const std::span<const Level> codes = index_.codes(other);
  cell_parts_.make_room(cell_sizes_.size() * slots.size());
  Count* part = cell_parts_.data();
  for (const std::uint32_t cell : std::span(order_).first(cell_sizes_.size())) {
    if (cells_.has_bitmaps()) {
      for (const CountIndex::Slot& slot : slots) {
        *part++ = index_.kernels().count_common(cells_.bitmap(cell),
                                                index_.bitmap(other, slot.level), index_.words());
      }
    } else {
      std::array<Count, CountIndex::most_indexed_levels> by_level{};
      for (const Row row : cells_.rows(cell, nullptr)) ++by_level[codes[row]];
      for (const CountIndex::Slot& slot : slots) *part++ = by_level[slot.level];
    }
  }
}

void Crosstab::add_up_strata(std::size_t stride) {
  starts_.resize(cell_sizes_.size());
  for (std::size_t cell = 0; cell < starts_.size(); ++cell) starts_[cell] = cell * stride;
  stratum_parts_.make_room(stratum_ends_.size() * stride);
  index_.kernels().add_up_runs(cell_parts_.data(), starts_.data(), 0, stratum_ends_, stride,
                               stratum_parts_.data());
}

}  // namespace dagboot
