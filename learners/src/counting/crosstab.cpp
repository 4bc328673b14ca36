#include "learners/src/counting/crosstab.hpp"

#include <algorithm>
#include <array>
#include <numeric>

namespace dagboot {
namespace {

constexpr std::size_t most_scanned_counts = std::size_t{1} << 23U;

std::vector<Node> followed_by(NodeSpan nodes, Node last) {
  std::vector<Node> result(nodes.size() + 1, last);
  std::ranges::copy(nodes, result.begin());
  return result;
}

}  // namespace

Crosstab::Crosstab(const CountIndex& index, Node target, NodeSpan given, PureStrata pure_strata)
    : index_(index),
      target_(target),
      cells_(index, followed_by(given, target)),
      order_(cells_.count()),
      stratum_ends_(cells_.run_ends(given.size())) {
  cell_sizes_.reserve(cells_.count());
  stratum_sizes_.reserve(stratum_ends_.size());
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
}

FamilyCounts Crosstab::with(Node other, std::size_t expected) {
  if (!index_.is_indexed(other)) {
    const Crosstab larger(index_, target_, followed_by(given(), other), PureStrata::keep);
    other_cells_ = larger.cell_sizes_;
    other_strata_ = larger.stratum_sizes_;
    return {{other_cells_}, {other_strata_}};
  }
  const std::size_t slots = index_.row_bits().slots;
  if (!scanned_ && should_scan(other, expected)) {
    cell_parts_ = Buffer<Count>(scan_->filled() * slots);
    scan_->run(cell_parts_.data());
    add_up_strata(slots);
    scanned_ = true;
  }
  const std::size_t width = index_.slots(other).size();
  if (scanned_) return view(index_.first_slot(other), width, slots);
  count_alone(other);
  add_up_strata(width);
  return view(0, width, width);
}

FamilyCounts Crosstab::within(NodeSpan subset) {
  other_cells_ = cells_.margin(followed_by(subset, target_));
  other_strata_ = cells_.margin(subset);
  return {{other_cells_}, {other_strata_}};
}

bool Crosstab::should_scan(Node other, std::size_t expected) {
  if (cells_.count() * index_.row_bits().slots > most_scanned_counts) return false;
  const std::size_t width = index_.slots(other).size();
  const auto alone = static_cast<double>(
      cells_.has_bitmaps() ? cell_sizes_.size() * width * (20 + index_.words() / 2)
                           : 2 * counted_rows_ + 40 * cell_sizes_.size());
  cycles_spent_alone_ += alone;
  if (!scan_) scan_.emplace(index_, cells_, order_, cell_sizes_.size());
  return std::max(cycles_spent_alone_, alone * static_cast<double>(expected)) >= scan_->cycles();
}

void Crosstab::count_alone(Node other) {
  const std::span<const CountIndex::Slot> slots = index_.slots(other);
  const std::span<const Level> codes = index_.codes(other);
  cell_parts_ = Buffer<Count>(cell_sizes_.size() * slots.size());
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

void Crosstab::add_up_strata(std::size_t width) {
  stratum_parts_ = Buffer<Count>(stratum_ends_.size() * width);
  Count* totals = stratum_parts_.data();
  std::fill_n(totals, stratum_ends_.size() * width, 0);
  std::size_t cell = 0;
  for (const std::uint32_t end : stratum_ends_) {
    for (; cell < end; ++cell) {
      index_.kernels().add_counts(&cell_parts_[cell * width], width, totals);
    }
    totals += width;
  }
}

FamilyCounts Crosstab::view(std::size_t first, std::size_t width, std::size_t stride) const {
  if (cell_sizes_.empty()) return {};
  return {{cell_sizes_, cell_parts_.data() + first, width, stride},
          {stratum_sizes_, stratum_parts_.data() + first, width, stride}};
}

}  // namespace dagboot
