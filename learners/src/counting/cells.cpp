#include "counting/cells.hpp"

#include <algorithm>
#include <utility>

namespace dagboot {
namespace {

// Clearing this many counters costs less than packing the labels would.
constexpr std::size_t cheap_label_count = 4096;

}  // namespace

void Cells::split_by(NodeSpan first, NodeSpan then) {
  clear();
  bitmaps_.clear();
  for (const Node node : first) add_variable(node);
  for (const Node node : then) add_variable(node);
  std::size_t most_cells = 1;
  const bool small = std::ranges::all_of(variables_, [&](Node node) {
    most_cells *= index_.levels(node);
    return index_.is_indexed(node) && most_cells <= most_bitmap_cells;
  });
  if (!small || variables_.empty()) return sort_rows();
  bitmap_store_.make_room((variables_.size() + most_cells) * index_.words());
  current_levels_.resize(variables_.size());
  split_bitmap(0, nullptr, index_.rows());
}

// Splits the `size` rows of a bitmap, or all rows if that is null, by the variables from `position`
// on, depth first. Each row has some level, so `size` is used up before the levels are.
void Cells::split_bitmap(std::size_t position, const Word* rows, Count size) {
  const Node node = variables_[position];
  const bool is_last = position + 1 == variables_.size();
  const std::size_t words = index_.words();
  for (Level level = 0; size > 0; ++level) {
    Count found = index_.count(node, level);
    if (found == 0) continue;
    const Word* part = index_.bitmap(node, level);
    if (rows != nullptr) {
      Word* both = &bitmap_store_[(is_last ? variables_.size() + count() : position) * words];
      found = index_.kernels().intersect(rows, part, words, both);
      part = both;
    }
    if (found == 0) continue;
    size -= found;
    current_levels_[position] = level;
    if (is_last) {
      for (std::size_t i = 0; i < current_levels_.size(); ++i)
        levels_[i].push_back(current_levels_[i]);
      sizes_.push_back(found);
      bitmaps_.push_back(part);
    } else {
      split_bitmap(position + 1, part, found);
    }
  }
}

// A counting sort by label.
void Cells::sort_rows() {
  labelling_.start(index_.rows(), cheap_label_count);
  for (const Node node : variables_) labelling_.refine(index_.codes(node), index_.levels(node));
  const std::span<const std::uint32_t> labels = labelling_.labels();

  next_place_of_label_.assign(labelling_.bound(), 0);
  for (const std::uint32_t label : labels) ++next_place_of_label_[label];
  // Unused labels write to the next cell too, which spares a branch and needs one spare entry.
  sizes_.resize(std::min(next_place_of_label_.size(), labels.size()) + 1);
  first_sorted_row_.resize(sizes_.size());
  std::size_t cells = 0;
  Count start = 0;
  for (Count& entry : next_place_of_label_) {
    const Count size = std::exchange(entry, start);
    sizes_[cells] = size;
    first_sorted_row_[cells] = start;
    cells += size > 0 ? 1 : 0;
    start += size;
  }
  sizes_.resize(cells);
  sorted_rows_.make_room(labels.size());
  for (std::size_t row = 0; row < labels.size(); ++row)
    sorted_rows_[next_place_of_label_[labels[row]]++] = row;

  for (std::size_t position = 0; position < variables_.size(); ++position) {
    const std::span<const Level> codes = index_.codes(variables_[position]);
    levels_[position].resize(cells);
    for (std::size_t cell = 0; cell < cells; ++cell) {
      levels_[position][cell] = codes[sorted_rows_[first_sorted_row_[cell]]];
    }
  }
}

void Cells::find_runs(std::size_t first_variables, std::vector<std::uint32_t>& ends) const {
  // First ends[c] is not 0 where cell c starts a run. The second loop packs those c to the front,
  // writing only below the entry that it reads.
  ends.assign(count(), 0);
  for (std::size_t position = 0; position < first_variables; ++position) {
    const std::span<const Level> column = levels(position);
    for (std::size_t cell = 1; cell < count(); ++cell) {
      ends[cell] |= column[cell] ^ column[cell - 1];
    }
  }
  std::size_t runs = 0;
  for (std::size_t cell = 1; cell < count(); ++cell) {
    const bool differs = ends[cell] != 0;
    ends[runs] = cell;
    runs += differs ? 1 : 0;
  }
  ends.resize(runs);
  ends.push_back(count());
}

std::span<const Row> Cells::rows(std::size_t cell, Row* room) const {
  if (!has_bitmaps()) return {&sorted_rows_[first_sorted_row_[cell]], sizes_[cell]};
  index_.kernels().list_rows(bitmap(cell), index_.words(), sizes_[cell], room);
  return {room, sizes_[cell]};
}

}  // namespace dagboot
