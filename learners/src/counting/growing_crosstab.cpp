#include "counting/growing_crosstab.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>
#include <utility>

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
  cell_parts_.make_room(parts_used_ + SlotTable::slack);
  for (std::size_t cell = 0; cell < cells_.count(); ++cell) {
    start_of_cell_[cell] = cell * slots;
    std::copy_n(index_.margin(target, cells_.levels(0)[cell]), slots, &cell_parts_[cell * slots]);
  }
  order_strata();
  return true;
}

bool GrowingCrosstab::add(Node node) {
  if (!index_.is_indexed(node)) return false;
  count_splits();
  const std::size_t most_splits =
      std::min<std::size_t>(cell_sizes_.size() * index_.slots(node).size(), index_.rows());
  if (parts_used_ + most_splits * index_.row_bits().slots > most_scanned_counts) return false;
  if (cells_.label_count() + cells_.count() * index_.slots(node).size() > most_scanned_counts)
    return false;
  cells_.add(node);
  order_strata();
  return true;
}

void GrowingCrosstab::order_strata() {
  splits_counted_ = false;
  strata_.assign(cells_.stratum_count(), {});
  for (std::size_t cell = 0; cell < cells_.count(); ++cell) {
    Stratum& stratum = strata_[cells_.strata()[cell]];
    stratum.size += cells_.sizes()[cell];
    ++stratum.cells;
  }

  // A counting sort by the power of two of the size, with the pure strata at the end.
  // A size has at most 31 leading zeros, which leaves the class 32 for those.
  constexpr unsigned pure = 32;
  const auto size_class = [&](const Stratum& stratum) -> unsigned {
    return std::max<unsigned>(std::countl_zero(stratum.size | 1U),
                              pure * static_cast<unsigned>(stratum.cells == 1));
  };
  std::array<BlockEnd, pure + 2> next{};
  for (const Stratum& stratum : strata_) {
    next[size_class(stratum) + 1].cell += stratum.cells;
    ++next[size_class(stratum) + 1].stratum;
  }
  std::partial_sum(next.begin(), next.end(), next.begin(), [](BlockEnd sum, BlockEnd term) {
    return BlockEnd{sum.cell + term.cell, sum.stratum + term.stratum};
  });
  const BlockEnd impure = next[pure];
  stratum_sizes_.resize(strata_.size());
  stratum_ends_.resize(strata_.size());
  for (Stratum& stratum : strata_) {
    BlockEnd& place = next[size_class(stratum)];
    stratum.next_place = place.cell;
    place.cell += stratum.cells;
    stratum_sizes_[place.stratum] = stratum.size;
    stratum_ends_[place.stratum++] = place.cell;
  }
  stratum_sizes_.resize(impure.stratum);

  cell_order_.resize(cells_.count());
  for (std::uint32_t cell = 0; cell < cells_.count(); ++cell) {
    cell_order_[strata_[cells_.strata()[cell]].next_place++] = cell;
  }
  cell_order_.resize(impure.cell);
  cell_sizes_.resize(impure.cell);
  std::ranges::transform(cell_order_, cell_sizes_.begin(),
                         [&](std::uint32_t cell) { return cells_.sizes()[cell]; });

  block_ends_.clear();
  std::uint32_t begin = 0;
  for (std::uint32_t stratum = 1; stratum <= impure.stratum; ++stratum) {
    const std::uint32_t end = stratum_ends_[stratum - 1];
    if (end - begin < cells_per_block && stratum < impure.stratum) continue;
    block_ends_.push_back({begin = end, stratum});
  }
}

// Counts the rows that moved, and takes them from their source. A new cell in a pure stratum is
// counted only for that, and the next one reuses its row.
void GrowingCrosstab::count_splits() {
  if (std::exchange(splits_counted_, true)) return;
  const RowBits& bits = index_.row_bits();
  const std::span<const GrowingCells::Split> splits = cells_.splits();
  needed_splits_.resize(splits.size());
  std::size_t needed = 0;
  for (const GrowingCells::Split& split : splits) {
    needed_splits_[needed] = &split;
    needed += static_cast<std::size_t>(cells_beside(split.cell) + cells_beside(split.source) > 0);
  }
  cell_parts_.make_room(parts_used_ + needed * bits.slots + SlotTable::slack, parts_used_);
  start_of_cell_.resize(cells_.count());
  for (const GrowingCells::Split* split : std::span(needed_splits_).first(needed)) {
    Count* counts = &cell_parts_[parts_used_];
    index_.kernels().count_slots(bits, {split->rows, cells_.sizes()[split->cell]}, counts);
    Count* of_source = &cell_parts_[start_of_cell_[split->source]];
    index_.kernels().subtract_counts(of_source, std::array<const Count*, 1>{counts}, bits.slots,
                                     of_source);
    start_of_cell_[split->cell] = parts_used_;
    parts_used_ += bits.slots * std::min(1U, cells_beside(split->cell));
  }

  cell_starts_.resize(cell_order_.size());
  std::ranges::transform(cell_order_, cell_starts_.begin(),
                         [&](std::uint32_t cell) { return start_of_cell_[cell]; });
}

}  // namespace dagboot
