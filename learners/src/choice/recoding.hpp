#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "dagboot/engine/table.hpp"

namespace dagboot {

/// The cells of a continuous column without its gaps, ascending.
std::vector<double> sorted_values(const Column& column);

/// Turns a variable into an unordered category, in the same way for every resample. Gaps stay.
class Recoding {
 public:
  /// A categorical column's levels, with those of fewer than `least_rows` rows joined.
  static Recoding of_levels(const Column& column, std::size_t least_rows,
                            std::size_t most = gap_level);
  /// At most `levels` stretches of about equal size. A value that fills one has one to itself.
  static Recoding of_quantiles(std::span<const double> sorted, std::size_t levels);
  /// A level for each value.
  static Recoding of_distinct_values(std::span<const double> sorted);

  std::size_t levels() const { return levels_; }
  /// Whether it would only number the same levels otherwise.
  bool only_renames() const { return levels_ == of_level_.size(); }
  Column operator()(const Column& column) const;

 private:
  std::size_t levels_ = 1;
  std::vector<Level> of_level_;
  /// The least value of each level but the first.
  std::vector<double> cuts_;
};

/// An unordered column whose levels need no names.
Column numbered_category(const std::string& name, std::size_t levels, std::vector<Level> codes);

}  // namespace dagboot
