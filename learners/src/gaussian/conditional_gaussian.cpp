#include "gaussian/conditional_gaussian.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <utility>

#include "counting/cells.hpp"
#include "gaussian/partial_covariance.hpp"
#include "gaussian/standardisation.hpp"

namespace dagboot {
namespace {

// The cache of strata is emptied when it holds this many row numbers.
constexpr std::size_t most_cached_rows = std::size_t{1} << 23U;

constexpr std::size_t too_few_rows(std::size_t continuous_parents) {
  return 2 * (continuous_parents + 2);
}

}  // namespace

// The rows of each stratum that is large enough for some regression, and the moments asked for so
// far.
class ConditionalGaussian::Strata {
 public:
  Strata(const ConditionalGaussian& owner, const Cells& cells) : columns_(owner.standardised_) {
    Buffer<Row> room(owner.index_.rows() + row_list_slack);
    for (std::size_t cell = 0; cell < cells.count(); ++cell) {
      if (cells.sizes()[cell] <= too_few_rows(0)) continue;
      const std::span<const Row> rows = cells.rows(cell, room.data());
      rows_.insert(rows_.end(), rows.begin(), rows.end());
      sizes_.push_back(rows.size());
    }
  }

  const std::vector<Count>& sizes() const { return sizes_; }

  // In each stratum.
  const std::vector<double>& covariances(Node first, Node second) {
    const std::scoped_lock lock(mutex_);
    const auto [entry, is_new] = covariances_.try_emplace(std::minmax(first, second));
    if (!is_new) return entry->second;
    const double* x = columns_[first].data();
    const double* y = columns_[second].data();
    entry->second = average([&](Row row) { return x[row] * y[row]; });
    const std::vector<double>& x_means = means(first);
    const std::vector<double>& y_means = means(second);
    for (std::size_t i = 0; i < sizes_.size(); ++i) entry->second[i] -= x_means[i] * y_means[i];
    return entry->second;
  }

 private:
  const std::vector<double>& means(Node node) {
    const auto [entry, is_new] = means_.try_emplace(node);
    if (is_new) entry->second = average([x = columns_[node].data()](Row row) { return x[row]; });
    return entry->second;
  }

  template <class Value>
  std::vector<double> average(const Value& value) const {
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

  const std::vector<std::vector<double>>& columns_;
  std::vector<Row> rows_;
  std::vector<Count> sizes_;
  std::mutex mutex_;
  std::map<Node, std::vector<double>> means_;
  std::map<std::pair<Node, Node>, std::vector<double>> covariances_;
};

double normal_log_likelihood(double log_variance) {
  return -(std::log(2 * std::numbers::pi) + log_variance + 1) / 2;
}

ConditionalGaussian::ConditionalGaussian(const Table& table, const CountIndex& index,
                                         const Correlations& correlations)
    : index_(index), correlations_(correlations), standardised_(table.column_count()) {
  for (Node node = 0; node < table.column_count(); ++node) {
    if (table[node].is_categorical()) continue;
    const Standardisation map(table[node].values());
    const double scale = std::exp((map.log_variance_scale() - correlations.log_variance(node)) / 2);
    standardised_[node].resize(table.row_count());
    std::ranges::transform(table[node].values(), standardised_[node].begin(),
                           [&](double value) { return map(value) * scale; });
  }
}

std::shared_ptr<ConditionalGaussian::Strata> ConditionalGaussian::strata_of(
    NodeSpan categorical) const {
  std::vector<Node> key(categorical.begin(), categorical.end());
  std::ranges::sort(key);
  const std::scoped_lock lock(cache_mutex_);
  if (cache_.size() * index_.rows() > most_cached_rows) cache_.clear();
  std::shared_ptr<Strata>& strata = cache_[key];
  if (!strata) strata = std::make_shared<Strata>(*this, Cells(index_, key));
  return strata;
}

double ConditionalGaussian::log_likelihood(Node child, NodeSpan categorical,
                                           NodeSpan continuous) const {
  const auto log_residual = [](PartialCovariance covariance) {
    covariance.condition_on_all_but(1);
    return std::log(covariance.condition_on_last());
  };
  const auto rows = static_cast<double>(index_.rows());
  const double pooled = log_residual({correlations_, std::array{child}, continuous});
  double total = rows * normal_log_likelihood(correlations_.log_variance(child) + pooled);
  if (categorical.empty()) return total;

  const std::shared_ptr<Strata> strata = strata_of(categorical);
  std::vector<Node> nodes{child};
  nodes.insert(nodes.end(), continuous.begin(), continuous.end());
  std::vector<const double*> entries;
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    for (std::size_t j = 0; j <= i; ++j) {
      entries.push_back(strata->covariances(nodes[i], nodes[j]).data());
    }
  }
  for (std::size_t stratum = 0; stratum < strata->sizes().size(); ++stratum) {
    const Count size = strata->sizes()[stratum];
    if (size <= too_few_rows(continuous.size())) continue;
    PartialCovariance covariance(nodes.size());
    auto entry = entries.begin();
    for (std::size_t i = 0; i < nodes.size(); ++i) {
      for (std::size_t j = 0; j <= i; ++j) covariance(i, j) = (*entry++)[stratum];
    }
    total -= size * (log_residual(std::move(covariance)) - pooled) / 2;
  }
  return total;
}

}  // namespace dagboot
