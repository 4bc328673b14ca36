#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "dagboot/engine/table.hpp"
#include "table/normal_scores.hpp"

namespace dagboot {

/// A variable as normal scores, or as indicators of all its common levels but the commonest.
class EffectBlock {
 public:
  EffectBlock() = default;
  /// The column has no gaps. `order` is that of its levels, if they have one.
  EffectBlock(const Column& column, std::span<const Level> order,
              const NormalScores& normal_scores);

  /// Of any columns, which have no sign.
  explicit EffectBlock(std::vector<std::vector<double>> columns)
      : columns_(std::move(columns)), width_(std::ssize(columns_)) {}

  bool has_order() const { return !scores_.empty(); }
  std::ptrdiff_t width() const { return width_; }

  /// Writes each column's cells in those rows, with `stride` from one column's start to the next.
  void write(std::span<const Row> rows, double* cells, std::size_t stride) const;

 private:
  /// Only a categorical one.
  std::optional<Column> column_;
  /// By level, or by row for a continuous column.
  std::vector<double> scores_;
  /// By level; −1 for the one without.
  std::vector<std::ptrdiff_t> indicators_;
  std::vector<std::vector<double>> columns_;
  std::ptrdiff_t width_ = 1;
};

/// A continuous column of a few whole numbers, with a level for each.
Column numbers_as_levels(const Column& column);

}  // namespace dagboot
