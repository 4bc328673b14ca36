#include "choice/measurements.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>

#include "gaussian/standardisation.hpp"
#include "normal_scores.hpp"

namespace dagboot {

bool looks_normal(std::span<const double> sorted) {
  if (sorted.size() < 50) return false;
  const std::vector<double> scores = NormalScores(sorted.size()).of_values(sorted);
  const Standardisation of_value(sorted);
  const Standardisation of_score(scores);
  double values_squared = 0;
  double scores_squared = 0;
  double products = 0;
  for (std::size_t i = 0; i < sorted.size(); ++i) {
    const double value = of_value(sorted[i]);
    const double score = of_score(scores[i]);
    values_squared += value * value;
    scores_squared += score * score;
    products += value * score;
  }
  // Ties make the scores follow the values whatever their shape.
  const std::size_t tenth = sorted.size() / 10;
  for (std::size_t i = tenth; i < sorted.size(); ++i) {
    if (sorted[i] == sorted[i - tenth]) return false;
  }
  // In a normal sample, 1 − r² is about 1.5/n, and above 6/n once in a thousand.
  return products * products >
         (1 - 6 / static_cast<double>(sorted.size())) * values_squared * scores_squared;
}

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
}

std::vector<Row> wild_rows(const Table& table, std::span<const UsualRange> ranges) {
  std::vector<std::uint32_t> wild_cells(table.row_count());
  for (std::size_t column = 0; column < table.column_count(); ++column) {
    const std::span<const double> values = table[column].values();
    for (Row row = 0; row < values.size(); ++row) {
      wild_cells[row] += ranges[column].excludes(values[row]) ? 1 : 0;
    }
  }
  const std::size_t bounded = std::ranges::count_if(
      ranges, [](const UsualRange& range) { return std::isfinite(range.low); });
  std::vector<Row> rows;
  for (Row row = 0; row < wild_cells.size(); ++row) {
    if (wild_cells[row] >= std::max<std::size_t>(2, (bounded + 1) / 2)) rows.push_back(row);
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
