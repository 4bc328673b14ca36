#include "counting/growing_crosstab.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>
#include <utility>

#include "counting/cell_scan.hpp"

namespace dagboot {
namespace {

// Enough to be worth a loop of their own, and few enough to stay in the cache.
constexpr std::size_t cells_per_block = 64;

}  // namespace

bool GrowingCrosstab::start(Node target) {
  if (!index_.has_margins() || !index_.is_indexed(target)) return false;
  cells_.start(target);
  const std::size_t slots = index_.row_bits().slots;
  start_of_cell_.resize(cells_.count());
  parts_used_ = cells_.count() * slots;
  cell_parts_.make_room(parts_used_);
  for (std::size_t cell = 0; cell < cells_.count(); ++cell) {
    start_of_cell_[cell] = cell * slots;
    std::copy_n(index_.margin(target, cells_.levels(0)[cell]), slots, &cell_parts_[cell * slots]);
  }
  arrange();
  return true;
}

bool GrowingCrosstab::add(Node node) {
  if (!index_.is_indexed(node)) return false;
  count_splits();
  const std::size_t most_splits =
      std::min<std::size_t>(cell_sizes_.size() * index_.slots(node).size(), index_.rows());
  if (parts_used_ + most_splits * index_.row_bits().slots > most_scanned_counts) return false;
  cells_.add(node);
  arrange();
  return true;
}

void GrowingCrosstab::arrange() {
  splits_counted_ = false;
  blocks_counted_ = 0;
  strata_.assign(cells_.stratum_count(), {});
  for (std::size_t cell = 0; cell < cells_.count(); ++cell) {
    Stratum& stratum = strata_[cells_.strata()[cell]];
    stratum.size += cells_.sizes()[cell];
    ++stratum.cells;
  }

  // A counting sort by the power of two of the size, with the pure strata at the end.
  constexpr unsigned pure = 32;
  const auto rank = [&](const Stratum& stratum) -> unsigned {
    return stratum.cells == 1 ? pure : std::countl_zero(stratum.size);
  };
  std::array<BlockEnd, pure + 2> next{};
  for (const Stratum& stratum : strata_) {
    next[rank(stratum) + 1].cell += stratum.cells;
    ++next[rank(stratum) + 1].stratum;
  }
  std::partial_sum(next.begin(), next.end(), next.begin(), [](BlockEnd sum, BlockEnd term) {
    return BlockEnd{sum.cell + term.cell, sum.stratum + term.stratum};
  });
  const BlockEnd impure = next[pure];
  stratum_sizes_.resize(strata_.size());
  stratum_ends_.resize(strata_.size());
  for (Stratum& stratum : strata_) {
    BlockEnd& place = next[rank(stratum)];
    stratum.next_place = place.cell;
    place.cell += stratum.cells;
    stratum_sizes_[place.stratum] = stratum.size;
    stratum_ends_[place.stratum++] = place.cell;
  }
  stratum_sizes_.resize(impure.stratum);

  order_.resize(cells_.count());
  for (std::uint32_t cell = 0; cell < cells_.count(); ++cell) {
    order_[strata_[cells_.strata()[cell]].next_place++] = cell;
  }
  order_.resize(impure.cell);
  cell_sizes_.resize(impure.cell);
  std::ranges::transform(order_, cell_sizes_.begin(),
                         [&](std::uint32_t cell) { return cells_.sizes()[cell]; });

  block_ends_.clear();
  std::uint32_t begin = 0;
  for (std::uint32_t stratum = 1; stratum <= impure.stratum; ++stratum) {
    const std::uint32_t end = stratum_ends_[stratum - 1];
    if (end - begin < cells_per_block && stratum < impure.stratum) continue;
    block_ends_.push_back({begin = end, stratum});
  }
}

void GrowingCrosstab::count_splits() {
  if (std::exchange(splits_counted_, true)) return;
  const RowBits& bits = index_.row_bits();
  const auto is_needed = [&](const GrowingCells::Split& split) {
    return !is_pure(split.cell) || !is_pure(split.source);
  };
  const std::size_t needed = std::ranges::count_if(cells_.splits(), is_needed);
  cell_parts_.make_room(parts_used_ + needed * bits.slots, parts_used_);
  start_of_cell_.resize(cells_.count());
  for (const GrowingCells::Split& split : cells_.splits()) {
    if (!is_needed(split)) continue;
    Count* counts = &cell_parts_[parts_used_];
    index_.kernels().count_slots(bits, {split.rows, cells_.sizes()[split.cell]}, counts);
    index_.kernels().subtract_counts(counts, bits.slots,
                                     &cell_parts_[start_of_cell_[split.source]]);
    start_of_cell_[split.cell] = parts_used_;
    if (!is_pure(split.cell)) parts_used_ += bits.slots;
  }

  cell_starts_.resize(order_.size());
  std::ranges::transform(order_, cell_starts_.begin(),
                         [&](std::uint32_t cell) { return start_of_cell_[cell]; });
  while (stratum_starts_.size() < stratum_sizes_.size()) {
    stratum_starts_.push_back(stratum_starts_.size() * bits.slots);
  }
  stratum_parts_.make_room(stratum_sizes_.size() * bits.slots);
}

void GrowingCrosstab::count_through(std::size_t block) {
  count_splits();
  const BlockEnd begin = blocks_counted_ == 0 ? BlockEnd{} : block_ends_[blocks_counted_ - 1];
  const auto ends = std::span(stratum_ends_).first(block_ends_[block].stratum);
  index_.kernels().add_up_runs(cell_parts_.data(), cell_starts_.data(), begin.cell,
                               ends.subspan(begin.stratum), index_.row_bits().slots,
                               &stratum_parts_[stratum_starts_[begin.stratum]]);
  blocks_counted_ = block + 1;
}

}  // namespace dagboot
