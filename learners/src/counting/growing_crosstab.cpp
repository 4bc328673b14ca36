#include "counting/growing_crosstab.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <functional>
#include <numeric>
#include <utility>

namespace dagboot {
namespace {

// Enough to be worth a loop of their own, and few enough to stay in the cache.
constexpr std::size_t cells_per_block = 64;

}  // namespace

void GrowingCells::start(Node target) {
  if (copies_.empty()) find_repeats();
  clear();
  add_variable(target);
  splits_.clear();
  cell_of_label_.resize(index_.levels(target));
  for (std::size_t level = 0; level < index_.levels(target); ++level) {
    if (index_.count(target, level) == 0) continue;
    cell_of_label_[level] = count();
    sizes_.push_back(index_.count(target, level));
    levels_[0].push_back(level);
  }
  stratum_of_cell_.assign(count(), 0);
  stratum_count_ = 1;
  label_of_row_.assign(index_.codes(target).begin(), index_.codes(target).end());
}

void GrowingCells::find_repeats() {
  const RowBits& bits = index_.row_bits();
  const auto repeats = [&](std::size_t row) {
    const auto* own = reinterpret_cast<const Word*>(bits.bytes + row * bits.stride);
    const Word* before = own - bits.stride / sizeof(Word);
    Word differences = 0;
    for (std::size_t word = 0; before + word < own; ++word) differences |= own[word] ^ before[word];
    return differences == 0;
  };
  copies_.resize(index_.rows());
  first_rows_.resize(index_.words());
  unsigned copies = 0;
  for (std::size_t row = index_.rows(); row-- > 0;) {
    copies_[row] = static_cast<std::uint8_t>(++copies);
    const bool is_first = row == 0 || !repeats(row) || copies == most_copies;
    first_rows_[row / 64] |= static_cast<Word>(is_first) << row % 64;
    copies *= static_cast<unsigned>(!is_first);
  }
  moving_rows_.make_room(index_.words());
  listed_rows_.make_room(index_.rows() + row_list_slack);
}

void GrowingCells::add(Node node) {
  add_variable(node, index_.most_frequent(node));
  splits_.clear();
  moved_end_.resize(count());
  std::transform_exclusive_scan(sizes_.begin(), sizes_.end(), moved_end_.begin(), Count{0},
                                std::plus(),
                                [](Count size) -> Count { return size + most_copies - 1; });
  leaving_rows_.make_room(index_.rows() + count() * most_copies);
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

// Every row is written `most_copies` times, and the next one overwrites the surplus.
void GrowingCells::gather_rows(const CountIndex::Slot& slot, std::uint32_t first_label) {
  const Kernels& kernels = index_.kernels();
  const Count size = kernels.intersect(index_.bitmap(slot.node, slot.level), first_rows_.data(),
                                       index_.words(), moving_rows_.data());
  kernels.list_rows(moving_rows_.data(), index_.words(), size, listed_rows_.data());
  for (const Row row : std::span(listed_rows_.data(), size)) {
    const std::uint32_t source = cell_of_label_[label_of_row_[row]];
    label_of_row_[row] = first_label + source;
    const Count place = gathered_end_[source];
    gathered_end_[source] = place + copies_[row];
    std::fill_n(&leaving_rows_[place], most_copies, row);
  }
}

// Whether a cell has such rows, and others, is like the toss of a coin. So no branch depends on it.
void GrowingCells::split_off(const CountIndex::Slot& slot) {
  const auto first_label = static_cast<std::uint32_t>(label_count());
  gather_rows(slot, first_label);
  cell_of_label_.resize(first_label + moved_end_.size());
  sources_.resize(moved_end_.size());
  std::size_t found = 0;
  for (std::uint32_t source = 0; source < moved_end_.size(); ++source) {
    sources_[found] = source;
    found += static_cast<std::size_t>(gathered_end_[source] != moved_end_[source]);
  }

  std::vector<Level>& levels = levels_[variables_.size() - 1];
  auto cells = static_cast<std::uint32_t>(count());
  std::size_t splits = splits_.size();
  sizes_.resize(cells + found);
  levels.resize(cells + found);
  splits_.resize(splits + found);
  for (const std::uint32_t source : std::span(sources_).first(found)) {
    const Count first = std::exchange(moved_end_[source], gathered_end_[source]);
    const Count moved = gathered_end_[source] - first;
    const auto is_split = static_cast<std::uint32_t>((sizes_[source] -= moved) != 0);
    const std::uint32_t cell = source + is_split * (cells - source);
    cell_of_label_[first_label + source] = cell;
    sizes_[cell] = moved;
    levels[cell] = slot.level;
    splits_[splits] = {cell, source, &leaving_rows_[first]};
    splits += is_split;
    cells += is_split;
  }
  sizes_.resize(cells);
  levels.resize(cells);
  splits_.resize(splits);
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
