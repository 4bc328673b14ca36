#include "gaussian/row_strata.hpp"

#include <algorithm>
#include <array>

namespace dagboot {

RowStrata::RowStrata(const std::vector<std::vector<double>>& columns, const Cells& cells,
                     std::size_t rows)
    : columns_(columns) {
  Buffer<Row> room(rows + row_list_slack);
  for (std::size_t cell = 0; cell < cells.count(); ++cell) {
    if (cells.sizes()[cell] <= too_few_rows(0)) continue;
    const std::span<const Row> own = cells.rows(cell, room.data());
    rows_.insert(rows_.end(), own.begin(), own.end());
    sizes_.push_back(own.size());
  }
}

template <class Value>
std::vector<double> RowStrata::average(const Value& value) const {
  std::vector<double> averages;
  averages.reserve(sizes_.size());
  const Row* row = rows_.data();
  for (const Count size : sizes_) {
    std::array<double, 4> sums{};
    const Row* end = row + size;
    for (; end - row >= 4; row += 4) {
      for (std::size_t turn = 0; turn < 4; ++turn) sums[turn] += value(row[turn]);
    }
    for (; row < end; ++row) sums[0] += value(*row);
    averages.push_back(((sums[0] + sums[1]) + (sums[2] + sums[3])) / size);
  }
  return averages;
}

const std::vector<double>& RowStrata::means(Node node) {
  const auto [entry, is_new] = means_.try_emplace(node);
  if (is_new) entry->second = average([x = columns_[node].data()](Row row) { return x[row]; });
  return entry->second;
}

const std::vector<double>& RowStrata::covariances(Node first, Node second) {
  const std::scoped_lock lock(mutex_);
  const auto [entry, is_new] = covariances_.try_emplace(
      std::uint64_t{std::min(first, second)} << 32U | std::max(first, second));
  if (!is_new) return entry->second;
  const double* x = columns_[first].data();
  const double* y = columns_[second].data();
  entry->second = average([&](Row row) { return x[row] * y[row]; });
  const std::vector<double>& x_means = means(first);
  const std::vector<double>& y_means = means(second);
  for (std::size_t i = 0; i < sizes_.size(); ++i) entry->second[i] -= x_means[i] * y_means[i];
  return entry->second;
}

}  // namespace dagboot
