#include "counting/cell_scan.hpp"

#include <algorithm>
#include <array>

#include "threads/parallel_if_costly.hpp"

namespace dagboot {

void CellScan::plan(std::span<const std::uint32_t> order, std::size_t wanted) {
  order_ = order;
  filled_ = wanted;
  subtracted_.clear();
  std::size_t cycles_of_all = 0;
  cycles_ = 0;
  for (std::size_t place = 0; place < order.size(); ++place) {
    cycles_of_all += counting_cycles(cells_.sizes()[order[place]]);
    if (place < wanted) cycles_ = cycles_of_all;
  }
  if (!index_.has_margins()) return;

  const std::size_t subtraction_cycles = order.size() * (4 + index_.row_bits().slots / 16);
  plan_subtractions(subtraction_cycles);
  for (const SubtractedCell& cell : subtracted_) {
    cycles_of_all -= counting_cycles(cells_.sizes()[order[cell.place()]]) - subtraction_cycles;
  }
  if (cycles_of_all >= cycles_) return subtracted_.clear();
  filled_ = order.size();
  cycles_ = cycles_of_all;
}

std::size_t CellScan::counting_cycles(Count size) const {
  const std::size_t listing = cells_.has_bitmaps() ? 2 * index_.words() + size : 0;
  return listing + index_.cycles_to_count_slots(size);
}

// The largest cell of each level. From the smallest on, each is the only unknown in its level's
// margin.
void CellScan::plan_subtractions(std::size_t cycles_each) {
  for (std::uint32_t position = 0; position < cells_.variables().size(); ++position) {
    const Node node = cells_.variables()[position];
    if (!index_.is_indexed(node)) continue;
    const std::span<const Level> levels = cells_.levels(position);
    std::array<std::uint64_t, CountIndex::most_indexed_levels> largest{};
    for (std::uint32_t place = 0; place < order_.size(); ++place) {
      std::uint64_t& rank = largest[levels[order_[place]]];
      rank = std::max(rank, std::uint64_t{cells_.sizes()[order_[place]]} << 32U | place);
    }
    for (const std::uint64_t rank : std::span(largest).first(index_.levels(node))) {
      if (rank == 0 || counting_cycles(rank >> 32U) <= cycles_each) continue;
      const auto next = std::ranges::lower_bound(subtracted_, rank, {}, &SubtractedCell::rank);
      if (next == subtracted_.end() || next->rank != rank)
        subtracted_.insert(next, {rank, position});
    }
  }
}

void CellScan::run(Count* counts) {
  const RowBits& bits = index_.row_bits();
  is_subtracted_.assign(filled_, 0);
  for (const SubtractedCell& cell : subtracted_) is_subtracted_[cell.place()] = 1;

  const auto cycles = static_cast<double>(cycles_);
  const std::size_t parts = cycles < least_shared_cycles ? 1 : std::min<std::size_t>(filled_, 16);
  parallel_if_costly(parts, cycles, [&](std::size_t part) {
    Buffer<Row> own_rows;
    Buffer<Row>& room = part == 0 ? listed_rows_ : own_rows;
    if (cells_.has_bitmaps()) room.make_room(index_.rows() + row_list_slack);
    for (std::size_t place = part; place < filled_; place += parts) {
      if (is_subtracted_[place] != 0) continue;
      index_.kernels().count_slots(bits, cells_.rows(order_[place], room.data()),
                                   counts + place * bits.slots);
    }
  });
  for (const SubtractedCell& cell : subtracted_) subtract_from_margin(cell, counts);
}

void CellScan::subtract_from_margin(const SubtractedCell& cell, Count* counts) const {
  const std::size_t slots = index_.row_bits().slots;
  const std::span<const Level> levels = cells_.levels(cell.position);
  const Level level = levels[order_[cell.place()]];
  Count* rest = counts + cell.place() * slots;
  std::copy_n(index_.margin(cells_.variables()[cell.position], level), slots, rest);
  for (std::size_t place = 0; place < order_.size(); ++place) {
    if (place == cell.place() || levels[order_[place]] != level) continue;
    index_.kernels().subtract_counts(counts + place * slots, slots, rest);
  }
}

}  // namespace dagboot
