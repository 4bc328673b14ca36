#include "counting/growing_cells.hpp"

#include <algorithm>
#include <functional>
#include <numeric>
#include <utility>

namespace dagboot {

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

}  // namespace dagboot
