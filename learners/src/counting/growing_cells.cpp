#include "counting/growing_cells.hpp"

#include <algorithm>
#include <array>
#include <numeric>

namespace dagboot {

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
  strata_.assign(count(), 0);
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
  done_.resize(count());
  std::exclusive_scan(sizes_.begin(), sizes_.end(), done_.begin(), Count{0});
  next_ = done_;
  for (const CountIndex::Slot& slot : index_.slots(node)) split_off(slot);

  const std::size_t last = variables_.size() - 1;
  const auto inherit = [&](auto& values) {
    values.resize(count());
    for (const Split& split : splits_) values[split.cell] = values[split.source];
  };
  for (std::size_t position = 0; position < last; ++position) inherit(levels_[position]);
  inherit(strata_);
  renumber_strata();
}

void GrowingCells::split_off(const CountIndex::Slot& slot) {
  const Count size = index_.count(slot.node, slot.level);
  index_.kernels().list_rows(index_.bitmap(slot.node, slot.level), index_.words(), size,
                             listed_rows_.data());
  for (const Row row : std::span(listed_rows_.data(), size)) {
    leaving_rows_[next_[cell_of_row_[row]]++] = row;
  }
  std::vector<Level>& levels = levels_[variables_.size() - 1];
  for (std::uint32_t source = 0; source < done_.size(); ++source) {
    const std::span<const Row> rows(&leaving_rows_[done_[source]], next_[source] - done_[source]);
    if (rows.empty()) continue;
    done_[source] = next_[source];
    if (rows.size() == sizes_[source]) {
      levels[source] = slot.level;
      continue;
    }
    const auto cell = static_cast<std::uint32_t>(count());
    for (const Row row : rows) cell_of_row_[row] = cell;
    splits_.push_back({cell, source, rows.data()});
    sizes_[source] -= rows.size();
    sizes_.push_back(rows.size());
    levels.push_back(slot.level);
  }
}

void GrowingCells::renumber_strata() {
  const std::size_t radix = index_.levels(variables_.back());
  const std::span<const Level> last_levels = levels(variables_.size() - 1);
  numbers_.assign(stratum_count_ * radix + 1, 0);
  for (std::size_t cell = 0; cell < count(); ++cell) {
    strata_[cell] = strata_[cell] * radix + last_levels[cell];
    numbers_[strata_[cell] + 1] = 1;
  }
  std::partial_sum(numbers_.begin(), numbers_.end(), numbers_.begin());
  for (std::uint32_t& stratum : strata_) stratum = numbers_[stratum];
  stratum_count_ = numbers_.back();
}

}  // namespace dagboot
