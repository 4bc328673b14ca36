#include "choice/measurements.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <utility>

namespace dagboot {
namespace {

// A slip of units is a factor of ten or more, while neighbours in a long tail differ by far less.
constexpr double least_void_ratio = 5;
constexpr double middle_of_a_void = 3;
// The range is that of all but the outer 2%, widened by three times itself on each side: for a
// normal column, fourteen standard deviations from the mean.
constexpr std::size_t rows_per_tail_row = 50;
constexpr double widths_of_margin = 3;
// Fewer values have no tails to leave out.
constexpr std::size_t fewest_ranged_values = 20;

// Walks outwards from the median through a column's outer tenth, to a value that is far beyond
// the one before. Returns a point between the two.
template <class Iterator>
std::optional<double> first_void(Iterator begin, Iterator end, double median) {
  const Iterator inner = std::adjacent_find(begin, end, [=](double near, double far) {
    return near != median && std::abs(far - median) > least_void_ratio * std::abs(near - median);
  });
  return inner == end ? std::nullopt : std::optional(median + middle_of_a_void * (*inner - median));
}

}  // namespace

UsualRange::UsualRange(std::span<const double> sorted) {
  if (sorted.size() < fewest_ranged_values) return;
  median = sorted[sorted.size() / 2];
  const std::size_t tail = std::max<std::size_t>(2, sorted.size() / rows_per_tail_row);
  const double least = sorted[tail];
  const double most = sorted[sorted.size() - 1 - tail];
  if (least == most) return;
  low = least - widths_of_margin * (most - least);
  high = most + widths_of_margin * (most - least);
  const auto tenth = static_cast<std::ptrdiff_t>(sorted.size() / 10);
  // In a column that is mostly one value, any other is far.
  if (sorted[sorted.size() / 4] == median || sorted[3 * sorted.size() / 4] == median) return;
  const std::optional<double> above = first_void(sorted.end() - tenth, sorted.end(), median);
  const std::optional<double> below = first_void(sorted.rend() - tenth, sorted.rend(), median);
  high = std::min(high, above.value_or(high));
  low = std::max(low, below.value_or(low));
  ends_at_a_void = above || below;
}

std::size_t fewest_wild_cells(std::span<const UsualRange> ranges) {
  const std::size_t bounded = std::ranges::count_if(
      ranges, [](const UsualRange& range) { return std::isfinite(range.low); });
  return std::max<std::size_t>(2, (bounded + 1) / 2);
}

std::vector<Row> wild_rows(const Table& table, std::span<const UsualRange> ranges) {
  std::vector<std::uint32_t> wild_cells(table.row_count());
  for (std::size_t column = 0; column < table.column_count(); ++column) {
    const std::span<const double> values = table[column].values();
    for (Row row = 0; row < values.size(); ++row) {
      wild_cells[row] += ranges[column].excludes(values[row]) ? 1 : 0;
    }
  }
  const std::size_t fewest = fewest_wild_cells(ranges);
  std::vector<Row> rows;
  for (Row row = 0; row < wild_cells.size(); ++row) {
    if (wild_cells[row] >= fewest) rows.push_back(row);
  }
  return rows;
}

Table with_medians_in(const Table& table, std::span<const UsualRange> ranges,
                      std::span<const Row> rows) {
  if (rows.empty()) return table;
  std::vector<Column> columns = table.columns();
  for (std::size_t i = 0; i < columns.size(); ++i) {
    if (columns[i].is_categorical()) continue;
    std::vector<double> values(columns[i].values().begin(), columns[i].values().end());
    for (const Row row : rows) values[row] = ranges[i].median;
    columns[i] = Column::continuous(columns[i].name(), std::move(values));
  }
  return Table(std::move(columns));
}

}  // namespace dagboot
