#pragma once

#include <cstddef>
#include <limits>
#include <span>
#include <vector>

#include "dagboot/engine/table.hpp"

namespace dagboot {

/// Where a continuous column's values lie, by its quantiles.
struct UsualRange {
  UsualRange() = default;
  explicit UsualRange(std::span<const double> sorted);

  bool excludes(double value) const { return value < low || value > high; }

  double median = 0;
  double low = -std::numeric_limits<double>::infinity();
  double high = std::numeric_limits<double>::infinity();
  /// Whether a wide, empty stretch sets some values apart from the rest.
  bool ends_at_a_void = false;
};

/// Half of the measurements, and at least two.
std::size_t fewest_wild_cells(std::span<const UsualRange> ranges);

/// The rows that lie far out in half of the measurements, as when one was typed in other units.
/// Even as ranks they would correlate those columns. There is a range for each column.
std::vector<Row> wild_rows(const Table& table, std::span<const UsualRange> ranges);

/// The table with the medians as the measurements of those rows.
Table with_medians_in(const Table& table, std::span<const UsualRange> ranges,
                      std::span<const Row> rows);

}  // namespace dagboot
