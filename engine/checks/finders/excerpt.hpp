#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "dagboot/engine/dataset.hpp"

namespace dagboot {

/// A column in the two forms that the checks work on. Neither depends on units or outliers.
struct CheckedColumn {
  static constexpr std::uint32_t gap = UINT32_MAX;

  explicit CheckedColumn(Column source);

  const std::string& name() const { return column.name(); }
  /// Whether its values have an order. Two levels always do.
  bool is_scale() const { return !scores.empty(); }

  Column column;
  /// Equal cells share a code below `distinct`. The codes of a scale ascend with its values.
  std::vector<std::uint32_t> codes;
  /// How many rows have each code; never 0.
  std::vector<std::uint32_t> sizes;
  /// Of a scale, the ranks with mean 0 and variance 1 over the cells that are there; 0 for a gap.
  std::vector<double> scores;
  std::size_t filled = 0;

  std::size_t distinct() const { return sizes.size(); }
  /// A scale with neighbouring codes joined into at most so many, of about equal size.
  CheckedColumn in_steps(std::size_t most) const;
};

/// As many rows of the data as the checks need, so that they take no longer on a long file: all, or
/// a few stretches of consecutive ones. The columns are sorted by name, and lagged ones are left
/// out.
struct Excerpt {
  explicit Excerpt(const Dataset& data);
  Excerpt(const Excerpt&) = delete;

  std::size_t rows() const { return table.row_count(); }

  Table table;
  std::vector<CheckedColumn> columns;
  std::vector<const CheckedColumn*> in_file_order;
  /// Of `Dataset::identifiers`.
  std::vector<CheckedColumn> identifiers;
  /// Of `Dataset::periods`.
  std::vector<CheckedColumn> periods;
};

double product_of(const std::vector<double>& first, const std::vector<double>& second);
/// Of two lists of scores with mean 0.
double squared_correlation(const std::vector<double>& first, const std::vector<double>& second);
/// The scores less the mean of their row's group; 0 where that is a gap.
std::vector<double> within_levels(std::vector<double> scores, const CheckedColumn& groups);

/// The share of a column's variation that lies between the groups, which the codes of another one
/// define: η² of its scores, or its Gini index for unordered levels.
struct Explained {
  Explained(const CheckedColumn& column, const CheckedColumn& groups_by);

  /// Whether the share is far beyond what unrelated columns give.
  bool is_clear() const;
  /// The correlation of two rows of one group.
  double likeness() const;

  double share = 0;
  double rows = 0;
  double groups = 0;
};

}  // namespace dagboot
