#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "dagboot/engine/table.hpp"

namespace dagboot {

/// The rows of a sample, subject by subject.
class Subjects {
 public:
  /// Takes each row's subject, by any numbers.
  explicit Subjects(std::span<const std::uint32_t> clusters);

  std::size_t count() const { return starts_.size() - 1; }
  std::size_t rows() const { return rows_.size(); }
  std::span<const Row> rows_of(std::size_t subject) const {
    return std::span(rows_).subspan(starts_[subject], starts_[subject + 1] - starts_[subject]);
  }
  /// How many rows the subject of a random row has.
  double typical_size() const;

  /// A column split in two. A part that is only rounding error is all 0.
  struct Parts {
    /// The mean of each subject.
    std::vector<double> between;
    /// Each row's distance from its subject's mean.
    std::vector<double> within;
  };
  Parts split(std::span<const double> values) const;

 private:
  std::vector<Row> rows_;
  std::vector<std::size_t> starts_;
};

}  // namespace dagboot
