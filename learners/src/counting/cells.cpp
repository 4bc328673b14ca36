#include "learners/src/counting/cells.hpp"

#include <algorithm>
#include <utility>

#include "learners/src/counting/labelling.hpp"

namespace dagboot {
namespace {

// About where one pass over the bitmaps per cell comes to cost as much as sorting the rows.
constexpr std::size_t most_bitmap_cells = 128;

}  // namespace

Cells::Cells(const CountIndex& index, std::vector<Node> variables)
    : index_(index), variables_(std::move(variables)) {
  const bool small = std::ranges::all_of(variables_, [&](Node node) {
    capacity_ *= index.levels(node);
    return index.is_indexed(node) && capacity_ <= most_bitmap_cells;
  });
  if (small && !variables_.empty()) {
    split_bitmaps();
  } else {
    sort_rows();
  }
}

void Cells::split_bitmaps() {
  sizes_.reserve(capacity_);
  levels_ = Buffer<Level>(capacity_ * variables_.size());
  // After the cells comes one bitmap for each step of the descent.
  bitmaps_ = Buffer<Word>((capacity_ + variables_.size()) * index_.words());
  std::vector<Level> path(variables_.size());
  descend(0, nullptr, index_.rows(), path);
}

// Splits `rows`, or all rows if that is null, by the variables from `position` on.
void Cells::descend(std::size_t position, const Word* rows, Count size, std::vector<Level>& path) {
  const Node node = variables_[position];
  const bool is_last = position + 1 == variables_.size();
  const std::size_t words = index_.words();
  for (Level level = 0; size > 0; ++level) {
    Count found = index_.count(node, level);
    if (found == 0) continue;
    Word* part = &bitmaps_[(is_last ? count() : capacity_ + position) * words];
    if (rows == nullptr) {
      std::copy_n(index_.bitmap(node, level), words, part);
    } else {
      found = index_.kernels().intersect(rows, index_.bitmap(node, level), words, part);
    }
    if (found == 0) continue;
    size -= found;
    path[position] = level;
    if (is_last) {
      for (std::size_t i = 0; i < path.size(); ++i) levels_[i * capacity_ + count()] = path[i];
      sizes_.push_back(found);
    } else {
      descend(position + 1, part, found, path);
    }
  }
}

void Cells::sort_rows() {
  Labelling labelling(index_.rows(), index_.kernels());
  for (const Node node : variables_) labelling.refine(index_.codes(node), index_.levels(node));
  const std::span<const std::uint32_t> labels = labelling.labels();

  std::vector<Count> next(labelling.bound());
#pragma GCC unroll 4
  for (const std::uint32_t label : labels) ++next[label];
  sizes_.resize(std::min(next.size(), labels.size()) + 1);
  starts_.resize(sizes_.size());
  std::size_t cells = 0;
  Count start = 0;
  for (Count& entry : next) {
    const Count size = std::exchange(entry, start);
    sizes_[cells] = size;
    starts_[cells] = start;
    cells += size > 0 ? 1 : 0;
    start += size;
  }
  sizes_.resize(cells);
  sorted_rows_ = Buffer<Row>(labels.size());
#pragma GCC unroll 4
  for (std::size_t row = 0; row < labels.size(); ++row) sorted_rows_[next[labels[row]]++] = row;

  capacity_ = cells;
  levels_ = Buffer<Level>(cells * variables_.size());
  for (std::size_t position = 0; position < variables_.size(); ++position) {
    const std::span<const Level> codes = index_.codes(variables_[position]);
    for (std::size_t cell = 0; cell < cells; ++cell) {
      levels_[position * cells + cell] = codes[sorted_rows_[starts_[cell]]];
    }
  }
}

std::vector<std::uint32_t> Cells::run_ends(std::size_t first_variables) const {
  std::vector<std::uint32_t> ends(count());
  for (std::size_t position = 0; position < first_variables; ++position) {
    const std::span<const Level> column = levels(position);
    for (std::size_t cell = 1; cell < count(); ++cell)
      ends[cell] |= column[cell] ^ column[cell - 1];
  }
  std::size_t runs = 0;
  for (std::size_t cell = 1; cell < count(); ++cell) {
    const bool differs = ends[cell] != 0;
    ends[runs] = cell;
    runs += differs ? 1 : 0;
  }
  ends.resize(runs);
  ends.push_back(count());
  return ends;
}

std::span<const Row> Cells::rows(std::size_t cell, Row* room) const {
  if (!has_bitmaps()) return {&sorted_rows_[starts_[cell]], sizes_[cell]};
  index_.kernels().list_rows(bitmap(cell), index_.words(), sizes_[cell], room);
  return {room, sizes_[cell]};
}

std::vector<Count> Cells::margin(NodeSpan subset) const {
  Labelling labelling(count(), index_.kernels());
  for (std::size_t position = 0; position < variables_.size(); ++position) {
    const Node node = variables_[position];
    if (contains(subset, node)) labelling.refine(levels(position), index_.levels(node));
  }
  const std::span<const std::uint32_t> labels = labelling.labels();
  std::vector<Count> totals(labelling.bound());
  for (std::size_t cell = 0; cell < count(); ++cell) totals[labels[cell]] += sizes_[cell];
  std::vector<Count> counts(count());
  std::size_t found = 0;
  for (const std::uint32_t label : labels) {
    counts[found] = std::exchange(totals[label], 0);
    found += counts[found] > 0 ? 1 : 0;
  }
  counts.resize(found);
  return counts;
}

}  // namespace dagboot
