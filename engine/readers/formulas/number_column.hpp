#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "columns/draft.hpp"

namespace dagboot {

/// A column as the numbers that a formula would take: its values, the numerals of its levels, or 0
/// and 1 for two words.
class NumberColumn {
 public:
  NumberColumn(const DraftColumn& column, std::size_t place, std::span<const Row> sample);

  /// False for words, and where the sample has a single value.
  bool is_usable() const { return spread > 0; }
  bool has_numerals() const;
  /// NaN for a gap.
  double at(std::size_t row) const;
  /// How far the value may have been moved when it was written down.
  double rounding_of(double value) const;
  /// The same for the part of a formula, where a code or a rating stands for itself.
  double rounding_as_part(double value) const {
    return source->is_categorical() ? 0 : rounding_of(value);
  }

  const DraftColumn* source;
  /// Among the draft's columns.
  std::size_t position;
  /// These describe the sample.
  double spread = 0;
  double low = 0;
  double high = 0;
  double median = 0;
  std::size_t distinct = 0;
  /// The share of the pairs of rows that have one value.
  double ties = 0;

 private:
  void describe(std::vector<double> values);
  void find_digits(std::span<const double> values);

  std::vector<double> by_level_;
  /// Half of the last decimal place, the most significant digits, and the error of the number type.
  double half_step_ = 0;
  int digits_ = 0;
  double relative_error_ = 0;
  /// From this size on, those digits do not reach that place.
  double full_from_ = 1;
};

/// The usable columns, and the rows on which formulas are sought among them.
struct NumberTable {
  explicit NumberTable(const Draft& draft);

  std::size_t rows;
  std::vector<Row> sample;
  std::vector<NumberColumn> columns;
};

/// At most so many rows, evenly spread.
std::vector<Row> spread_rows(std::size_t rows, std::size_t most);

}  // namespace dagboot
