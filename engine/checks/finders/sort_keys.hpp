#pragma once

#include <vector>

#include "finders/excerpt.hpp"

namespace dagboot {

/// The columns by which some rows are sorted: the first key, the one that breaks its ties, and so
/// on, while the blocks of ties are long enough for that to be no accident.
class SortKeys {
 public:
  SortKeys(const Excerpt& data, const std::vector<Row>& rows);

  const std::vector<const CheckedColumn*>& columns() const { return keys_; }
  /// A scale with what the keys explain taken out of its scores, which keep a variance of 1.
  CheckedColumn unexplained(CheckedColumn column) const;

 private:
  const std::vector<Row>& rows_;
  std::vector<const CheckedColumn*> keys_;
  /// By place, for the last key that leaves long blocks of ties.
  std::vector<bool> starts_long_block_;
  /// The keys' scores within those blocks, made orthogonal.
  std::vector<std::vector<double>> trends_;

  std::vector<double> rest_of(const std::vector<double>& scores) const;
};

}  // namespace dagboot
