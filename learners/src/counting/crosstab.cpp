#include "counting/crosstab.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "threads/parallel_if_costly.hpp"

namespace dagboot {

void CellScan::plan(std::span<const std::uint32_t> order, std::size_t wanted) {
  order_ = order;
  cells_written_ = wanted;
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
  cells_written_ = order.size();
  cycles_ = cycles_of_all;
}

std::size_t CellScan::counting_cycles(Count size) const {
  const std::size_t listing = cells_.has_bitmaps() ? 2 * index_.words() + size : 0;
  return listing + index_.cycles_to_count_slots(size);
}

// Picks the largest cell of each level of each variable, where subtracting beats counting. Any
// other picked cell with that level is smaller and so comes earlier: when a cell's turn comes, it
// is the only unknown in its level's margin.
void CellScan::plan_subtractions(std::size_t cycles_each) {
  for (std::uint32_t position = 0; position < cells_.variables().size(); ++position) {
    const Node node = cells_.variables()[position];
    if (!index_.is_indexed(node)) continue;
    const std::span<const Level> levels = cells_.levels(position);
    std::array<std::uint64_t, CountIndex::most_indexed_levels> largest;
    // Clearing all of a longer list takes a string instruction, which is slow to start.
    for (std::size_t first = 0; first < index_.levels(node); first += 4)
      std::fill_n(&largest[first], 4, 0);
    for (std::uint32_t place = 0; place < order_.size(); ++place) {
      std::uint64_t& size_and_place = largest[levels[order_[place]]];
      size_and_place =
          std::max(size_and_place, std::uint64_t{cells_.sizes()[order_[place]]} << 32U | place);
    }
    for (const std::uint64_t size_and_place : std::span(largest).first(index_.levels(node))) {
      if (size_and_place == 0 || counting_cycles(size_and_place >> 32U) <= cycles_each) continue;
      const auto next = std::ranges::lower_bound(subtracted_, size_and_place, {},
                                                 &SubtractedCell::size_and_place);
      if (next == subtracted_.end() || next->size_and_place != size_and_place)
        subtracted_.insert(next, {size_and_place, position});
    }
  }
}

void CellScan::run(Count* counts) {
  const RowBits& bits = index_.row_bits();
  is_subtracted_.assign(cells_written_, 0);
  for (const SubtractedCell& cell : subtracted_) is_subtracted_[cell.place()] = 1;

  const auto cycles = static_cast<double>(cycles_);
  const std::size_t parts =
      cycles < least_shared_cycles ? 1 : std::min<std::size_t>(cells_written_, 16);
  parallel_if_costly(parts, cycles, [&](std::size_t part) {
    Buffer<Row> own_rows;
    Buffer<Row>& room = part == 0 ? listed_rows_ : own_rows;
    if (cells_.has_bitmaps()) room.make_room(index_.rows() + row_list_slack);
    for (std::size_t place = part; place < cells_written_; place += parts) {
      if (is_subtracted_[place] != 0) continue;
      index_.kernels().count_slots(bits, cells_.rows(order_[place], room.data()),
                                   counts + place * bits.slots);
    }
  });
  for (const SubtractedCell& cell : subtracted_) subtract_from_margin(cell, counts);
}

void CellScan::subtract_from_margin(const SubtractedCell& cell, Count* counts) {
  const std::size_t slots = index_.row_bits().slots;
  const std::span<const Level> levels = cells_.levels(cell.position);
  const Level level = levels[order_[cell.place()]];
  Count* rest = counts + cell.place() * slots;
  siblings_.resize(order_.size());
  std::size_t found = 0;
  for (std::size_t place = 0; place < order_.size(); ++place) {
    siblings_[found] = counts + place * slots;
    found += static_cast<std::size_t>(levels[order_[place]] == level) -
             static_cast<std::size_t>(place == cell.place());
  }
  index_.kernels().subtract_counts(index_.margin(cells_.variables()[cell.position], level),
                                   std::span(siblings_).first(found), slots, rest);
}

FamilyCounts Crosstab::count(Node target, NodeSpan given, PureStrata pure_strata) {
  cells_.split_by(given, {&target, 1});
  cells_.find_runs(given.size(), stratum_ends_);
  cell_order_.resize(cells_.count());
  cell_sizes_.clear();
  stratum_sizes_.clear();
  counted_rows_ = 0;
  state_ = State::fresh;
  cycles_spent_alone_ = 0;

  // The ends of the strata that count overwrite those of all strata, never ahead of the reading.
  std::size_t first_skipped = cell_order_.size();
  std::uint32_t cell = 0;
  for (const std::uint32_t end : stratum_ends_) {
    if (end == cell + 1 && pure_strata == PureStrata::skip) {
      cell_order_[--first_skipped] = cell++;
      continue;
    }
    Count size = 0;
    for (; cell < end; ++cell) {
      cell_order_[cell_sizes_.size()] = cell;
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
    if (!unindexed_) unindexed_ = std::make_unique<Crosstab>(index_);
    return unindexed_->count(target, given, PureStrata::keep);
  }
  if (should_scan(other, expected)) {
    scan();
    return with(other, expected);
  }
  count_alone(other);
  add_up_strata(index_.slots(other).size());
  return counts_with_parts(0, index_.slots(other).size());
}

std::optional<SlotTable> Crosstab::slot_table(NodeSpan candidates) {
  if (cell_sizes_.empty() || candidates.empty() || !should_scan(candidates[0], candidates.size()))
    return std::nullopt;
  scan();
  return SlotTable{cell_parts_.data(), part_starts_.data(), cell_sizes_.data(), 0, stratum_ends_};
}

void Crosstab::scan() {
  cell_parts_.make_room(scan_.cells_written() * index_.row_bits().slots + SlotTable::slack);
  scan_.run(cell_parts_.data());
  add_up_strata(index_.row_bits().slots);
  state_ = State::scanned;
}

// Even if `expected` is far too low, no more is spent on single variables than the scan costs.
bool Crosstab::should_scan(Node other, std::size_t expected) {
  if (cells_.count() * index_.row_bits().slots > most_scanned_counts) return false;
  const std::size_t width = index_.slots(other).size();
  const std::size_t alone = cells_.has_bitmaps()
                                ? cell_sizes_.size() * width * index_.cycles_to_count_common()
                                : 2 * counted_rows_ + 40 * cell_sizes_.size();
  cycles_spent_alone_ += alone;
  if (std::exchange(state_, State::planned) == State::fresh)
    scan_.plan(cell_order_, cell_sizes_.size());
  return std::max(cycles_spent_alone_, alone * expected) >= scan_.cycles();
}

void Crosstab::count_alone(Node other) {
  const std::span<const CountIndex::Slot> slots = index_.slots(other);
  const std::span<const Level> codes = index_.codes(other);
  cell_parts_.make_room(cell_sizes_.size() * slots.size());
  if (cells_.has_bitmaps()) return count_by_bitmaps(slots);
  Count* part = cell_parts_.data();
  for (const std::uint32_t cell : std::span(cell_order_).first(cell_sizes_.size())) {
    std::array<Count, CountIndex::most_indexed_levels> by_level{};
    for (const Row row : cells_.rows(cell, nullptr)) ++by_level[codes[row]];
    for (const CountIndex::Slot& slot : slots) *part++ = by_level[slot.level];
  }
}

void Crosstab::count_by_bitmaps(std::span<const CountIndex::Slot> slots) {
  // So much of every cell's bitmap stays in the cache from one slot to the next.
  constexpr std::size_t words_at_once = 256;
  const std::size_t cells = cell_sizes_.size();
  std::array<const Word*, Cells::most_bitmap_cells> marks;
  std::array<Count, Cells::most_bitmap_cells> counts;
  std::fill_n(cell_parts_.data(), cells * slots.size(), 0);
  for (std::size_t first = 0; first < index_.words(); first += words_at_once) {
    for (std::size_t cell = 0; cell < cells; ++cell)
      marks[cell] = cells_.bitmap(cell_order_[cell]) + first;
    for (std::size_t part = 0; part < slots.size(); ++part) {
      index_.kernels().count_common_with_each(
          index_.bitmap(slots[part].node, slots[part].level) + first, std::span(marks).first(cells),
          std::min(words_at_once, index_.words() - first), counts.data());
      for (std::size_t cell = 0; cell < cells; ++cell)
        cell_parts_[cell * slots.size() + part] += counts[cell];
    }
  }
}

void Crosstab::add_up_strata(std::size_t stride) {
  part_starts_.resize(cell_sizes_.size());
  for (std::size_t cell = 0; cell < part_starts_.size(); ++cell) part_starts_[cell] = cell * stride;
  stratum_parts_.make_room(stratum_ends_.size() * stride);
  index_.kernels().add_up_runs(cell_parts_.data(), part_starts_.data(), 0, stratum_ends_, stride,
                               stratum_parts_.data());
}

}  // namespace dagboot
