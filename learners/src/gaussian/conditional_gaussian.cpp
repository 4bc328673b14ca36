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

}  // namespace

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

std::shared_ptr<RowStrata> ConditionalGaussian::strata_of(NodeSpan categorical) const {
  std::vector<Node> key(categorical.begin(), categorical.end());
  std::ranges::sort(key);
  const std::scoped_lock lock(cache_mutex_);
  if (cache_.size() * index_.rows() > most_cached_rows) cache_.clear();
  std::shared_ptr<RowStrata>& strata = cache_[key];
  if (!strata)
    strata = std::make_shared<RowStrata>(standardised_, Cells(index_, key), index_.rows());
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

  const std::shared_ptr<RowStrata> strata = strata_of(categorical);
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
