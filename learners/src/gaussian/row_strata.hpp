#pragma once

#include <cstddef>
#include <cstdint>
#include <mutex>
#include <unordered_map>
#include <vector>

#include "counting/cells.hpp"

namespace dagboot {

/// A regression could fit a stratum with no more rows than this far too well.
constexpr std::size_t too_few_rows(std::size_t continuous_parents) {
  return 2 * (continuous_parents + 2);
}

/// The rows of each cell of a table that is large enough for some regression, and the moments that
/// were asked for so far. Safe to use from many threads.
class RowStrata {
 public:
  /// `columns` has the values of the continuous variables, and must outlive this.
  RowStrata(const std::vector<std::vector<double>>& columns, const Cells& cells, std::size_t rows);

  const std::vector<Count>& sizes() const { return sizes_; }
  /// In each stratum. It stays valid as long as this object.
  const std::vector<double>& covariances(Node first, Node second);

 private:
  const std::vector<double>& means(Node node);
  template <class Value>
  std::vector<double> average(const Value& value) const;

  const std::vector<std::vector<double>>& columns_;
  /// Stratum after stratum.
  std::vector<Row> rows_;
  std::vector<Count> sizes_;

  std::mutex mutex_;
  std::unordered_map<Node, std::vector<double>> means_;
  /// By the lower node in the upper half of the key.
  std::unordered_map<std::uint64_t, std::vector<double>> covariances_;
};

}  // namespace dagboot
