#include "columns/draft.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace dagboot {
namespace {

template <class Cell>
void repeat_each(std::vector<Cell>& cells, const std::vector<std::uint32_t>& copies) {
  if (cells.empty() || copies.empty()) return;
  const std::size_t total = std::accumulate(copies.begin(), copies.end(), std::size_t{0});
  std::vector<Cell> repeated;
  repeated.reserve(total);
  for (std::size_t row = 0; row < cells.size(); ++row) {
    for (std::uint32_t copy = 0; copy < copies[row]; ++copy) repeated.push_back(cells[row]);
  }
  cells = std::move(repeated);
}

template <class Cell, class IsGap>
bool has_one_value(const std::vector<Cell>& cells, IsGap is_gap) {
  const auto first = std::ranges::find_if_not(cells, is_gap);
  return std::all_of(first, cells.end(), [&](Cell cell) { return is_gap(cell) || cell == *first; });
}

bool is_gap_value(double value) { return std::isnan(value); }

}  // namespace

bool DraftColumn::is_gap(std::size_t row) const {
  return is_categorical() ? codes[row] == gap_level : is_gap_value(values[row]);
}

std::size_t DraftColumn::gap_count() const {
  return std::ranges::count(codes, gap_level) + std::ranges::count_if(values, is_gap_value);
}

bool DraftColumn::is_constant() const {
  return has_one_value(codes, [](Level code) { return code == gap_level; }) &&
         has_one_value(values, is_gap_value);
}

void DraftColumn::leave_out(std::string_view reason, std::string_view remedy, std::string example) {
  *this = {.name = std::move(name), .left_out = std::string(reason)};
  if (!remedy.empty()) remarks.push_back({reason, remedy, std::move(example)});
}

void DraftColumn::repeat_cells(const std::vector<std::uint32_t>& copies) {
  repeat_each(codes, copies);
  repeat_each(values, copies);
  repeat_each(moments, copies);
}

void DraftColumn::leave_out_subjects(std::string_view reason, std::string_view remedy) {
  left_out = reason;
  remarks = {{reason, remedy}};
}

void DraftColumn::code_values(const std::vector<double>& ends) {
  codes.resize(values.size());
  std::ranges::transform(values, codes.begin(), [&](double value) -> Level {
    if (is_gap_value(value)) return gap_level;
    // Among a few ends, counting is faster than a search's mispredicted branches.
    constexpr std::size_t few_ends = 16;
    if (ends.size() > few_ends) return std::ranges::lower_bound(ends, value) - ends.begin();
    return std::ranges::count_if(ends, [value](double end) { return end < value; });
  });
  values = std::vector<double>();
}

void DraftColumn::order_as_stored() {
  order.resize(levels.size());
  std::iota(order.begin(), order.end(), 0);
}

void DraftColumn::remove_unused_levels() {
  std::vector<Level> renumbered(levels.size(), gap_level);
  for (const Level code : codes) {
    if (code != gap_level) renumbered[code] = 0;
  }
  std::vector<std::string> used;
  for (std::size_t level = 0; level < levels.size(); ++level) {
    if (renumbered[level] == gap_level) continue;
    renumbered[level] = used.size();
    used.push_back(levels[level]);
  }
  if (used.size() == levels.size()) return;
  levels = std::move(used);
  for (Level& level : order) level = renumbered[level];
  std::erase(order, gap_level);
  for (Level& code : codes) {
    if (code != gap_level) code = renumbered[code];
  }
}

std::vector<DraftColumn*> Draft::kept_columns() {
  std::vector<DraftColumn*> kept;
  for (DraftColumn& column : columns) {
    if (column.is_kept()) kept.push_back(&column);
  }
  return kept;
}

void Draft::repeat_clusters(const std::vector<std::uint32_t>& copies) {
  rows = std::accumulate(copies.begin(), copies.end(), std::size_t{0});
  repeat_each(clusters, copies);
  repeat_each(steps, copies);
  repeat_each(seconds, copies);
}

void Draft::repeat_rows(const std::vector<std::uint32_t>& copies) {
  for (DraftColumn& column : columns) column.repeat_cells(copies);
  repeat_clusters(copies);
}

}  // namespace dagboot
