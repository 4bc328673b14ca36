#include "choice/measurements.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <utility>

namespace dagboot {
namespace {

// Walks outwards from the median through a column's outer tenth, to a value that is five times as
// far as the one before. Returns a point between the two.
template <class Iterator>
std::optional<double> first_void(Iterator begin, Iterator end, double median) {
  const Iterator inner = std::adjacent_find(begin, end, [=](double near, double far) {
    return near != median && std::abs(far - median) > 5 * std::abs(near - median);
  });
  return inner == end ? std::nullopt : std::optional(median + 3 * (*inner - median));
}

}  // namespace

UsualRange::UsualRange(std::span<const double> sorted) {
  if (sorted.size() < 20) return;
  median = sorted[sorted.size() / 2];
  const std::size_t tail = std::max<std::size_t>(2, sorted.size() / 50);
  const double least = sorted[tail];
  const double most = sorted[sorted.size() - 1 - tail];
  if (least == most) return;
  // For a normal column, fourteen standard deviations from the mean.
  low = least - 3 * (most - least);
  high = most + 3 * (most - least);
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
