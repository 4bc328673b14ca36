#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "network/model/table_view.hpp"
#include "random_stream.hpp"

namespace dagboot {

/// A categorical variable given parents of which some are continuous. Each level has a score that
/// is linear in the terms, and a probability in proportion to e to that score.
struct LogisticTable {
  /// Scores are cut off at ± this, so that sums of their odds stay finite and above 0.
  static constexpr double largest_score = 300;

  /// A continuous parent, or whether a categorical one has a level; less a centre, over a scale.
  struct Term {
    Node parent = 0;
    /// `gap_level` for a continuous parent.
    Level level = gap_level;
    double centre = 0;
    double scale = 1;

    double value(const TableView& data, std::size_t row) const {
      const ColumnView& column = data[parent];
      if (level == gap_level) return (column.values[row] - centre) / scale;
      return ((column.codes[row] == level ? 1 : 0) - centre) / scale;
    }
  };

  /// Sets one for each level.
  void probabilities(const TableView& data, std::size_t row, std::span<double> by_level) const;

  std::size_t level_count = 0;
  std::vector<Term> terms = {};
  /// For each level its intercept, and then a weight for each term.
  std::vector<double> weights = {};
};

/// A level, with chances in proportion to weights of which some are above 0.
Level draw_level(std::span<const double> weights, RandomStream& random);

}  // namespace dagboot
