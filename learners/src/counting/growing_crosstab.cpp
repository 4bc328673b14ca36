#include "counting/growing_crosstab.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>
#include <utility>

#include "counting/scatter.hpp"

namespace dagboot {
namespace {

// Enough to be worth a loop of their own, and few enough to stay in the cache.
constexpr std::size_t cells_per_block = 64;

}  // namespace

void GrowingCells::start(Node target) {
  clear();
  add_variable(target);
  splits_.clear();
  std::array<std::uint32_t, CountIndex::most_indexed_levels> cell_of_level{};
  for (std::size_t level = 0; level < index_.levels(target); ++level) {
    if (index_.count(target, level) == 0) continue;
    cell_of_level[level] = count();
    sizes_.push_back(index_.count(target, level));
    levels_[0].push_back(level);
  }
  stratum_of_cell_.assign(count(), 0);
  stratum_count_ = 1;
  const std::span<const Level> codes = index_.codes(target);
  cell_of_row_.resize(codes.size());
  if (count() == index_.levels(target)) {
    std::ranges::copy(codes, cell_of_row_.begin());
  } else {
    std::ranges::transform(codes, cell_of_row_.begin(),
                           [&](Level code) { return cell_of_level[code]; });
  }
  leaving_rows_.make_room(codes.size());
  listed_rows_.make_room(codes.size() + row_list_slack);
}

void GrowingCells::add(Node node) {
  add_variable(node, index_.most_frequent(node));
  splits_.clear();
  moved_end_.resize(count());
  std::exclusive_scan(sizes_.begin(), sizes_.end(), moved_end_.begin(), Count{0});
  gathered_end_ = moved_end_;
  for (const CountIndex::Slot& slot : index_.slots(node)) split_off(slot);

  const std::size_t last = variables_.size() - 1;
  const auto inherit = [&](auto& values) {
    values.resize(count());
    for (const Split& split : splits_) values[split.cell] = values[split.source];
  };
  for (std::size_t position = 0; position < last; ++position) inherit(levels_[position]);
  inherit(stratum_of_cell_);
  renumber_strata();
}

void GrowingCells::split_off(const CountIndex::Slot& slot) {
  const Count size = index_.count(slot.node, slot.level);
  index_.kernels().list_rows(index_.bitmap(slot.node, slot.level), index_.words(), size,
                             listed_rows_.data());
  scatter_rows(
      size, [&](std::size_t i) { return cell_of_row_[listed_rows_[i]]; },
      [&](std::size_t i) { return listed_rows_[i]; }, gathered_end_.data(), leaving_rows_.data());
  std::vector<Level>& levels = levels_[variables_.size() - 1];
  for (std::uint32_t source = 0; source < moved_end_.size(); ++source) {
    const std::span<const Row> rows(&leaving_rows_[moved_end_[source]],
                                    gathered_end_[source] - moved_end_[source]);
    if (rows.empty()) continue;
    moved_end_[source] = gathered_end_[source];
    if (rows.size() == sizes_[source]) {
      levels[source] = slot.level;
      continue;
    }
    const auto cell = static_cast<std::uint32_t>(count());
    read_ahead_of_writing(
        rows.size(), [&](std::size_t i) { return rows[i]; },
        [&](Row row, std::size_t /*i*/) { cell_of_row_[row] = cell; });
    splits_.push_back({cell, source, rows.data()});
    sizes_[source] -= rows.size();
    sizes_.push_back(rows.size());
    levels.push_back(slot.level);
  }
}

// The key of a new stratum is the old one followed by the new level, and its number the key's rank.
void GrowingCells::renumber_strata() {
  const std::size_t radix = index_.levels(variables_.back());
  const std::span<const Level> last_levels = levels(variables_.size() - 1);
  stratum_of_key_.assign(stratum_count_ * radix + 1, 0);
  for (std::size_t cell = 0; cell < count(); ++cell) {
    stratum_of_cell_[cell] = stratum_of_cell_[cell] * radix + last_levels[cell];
    stratum_of_key_[stratum_of_cell_[cell] + 1] = 1;
  }
  std::partial_sum(stratum_of_key_.begin(), stratum_of_key_.end(), stratum_of_key_.begin());
  for (std::uint32_t& stratum : stratum_of_cell_) stratum = stratum_of_key_[stratum];
  stratum_count_ = stratum_of_key_.back();
}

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
  order_strata();
  return true;
}

bool GrowingCrosstab::add(Node node) {
  if (!index_.is_indexed(node)) return false;
  count_splits();
  const std::size_t most_splits =
      std::min<std::size_t>(cell_sizes_.size() * index_.slots(node).size(), index_.rows());
  if (parts_used_ + most_splits * index_.row_bits().slots > most_scanned_counts) return false;
  cells_.add(node);
  order_strata();
  return true;
}

void GrowingCrosstab::order_strata() {
  splits_counted_ = false;
  blocks_counted_ = 0;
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
    return stratum.cells == 1 ? pure : std::countl_zero(stratum.size);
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

  cell_starts_.resize(cell_order_.size());
  std::ranges::transform(cell_order_, cell_starts_.begin(),
                         [&](std::uint32_t cell) { return start_of_cell_[cell]; });
  while (stratum_starts_.size() < stratum_sizes_.size()) {
    stratum_starts_.push_back(stratum_starts_.size() * bits.slots);
  }
  stratum_parts_.make_room(stratum_sizes_.size() * bits.slots);
}

void GrowingCrosstab::add_up_strata_through(std::size_t block) {
  count_splits();
  const BlockEnd begin = blocks_counted_ == 0 ? BlockEnd{} : block_ends_[blocks_counted_ - 1];
  const auto ends = std::span(stratum_ends_).first(block_ends_[block].stratum);
  index_.kernels().add_up_runs(cell_parts_.data(), cell_starts_.data(), begin.cell,
                               ends.subspan(begin.stratum), index_.row_bits().slots,
                               &stratum_parts_[stratum_starts_[begin.stratum]]);
  blocks_counted_ = block + 1;
}

}  // namespace dagboot
