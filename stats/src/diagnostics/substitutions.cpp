// In units of 1/m², with counts c, two edges have −covariance ≤ c_i c_j, and |covariance| is at
// most the smaller variance. So the many rare and the many sure edges are never paired.

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>
#include <tuple>

#include "diagnostics.hpp"
#include "moments/varying_edges.hpp"

namespace dagboot {
namespace {

// m² times the covariance, and the two rows.
using CovariancePair = std::tuple<std::int64_t, std::size_t, std::size_t>;

std::set<CovariancePair> most_negative_pairs(const BitRows& rows,
                                             const std::vector<std::int64_t>& counts,
                                             std::size_t wanted) {
  const auto m = static_cast<std::int64_t>(rows.columns());
  const auto variance = [&](std::size_t row) { return counts[row] * (m - counts[row]); };
  std::vector<std::size_t> order(rows.rows());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater(), variance);

  std::set<CovariancePair> best;
  std::int64_t needed = 1;
  for (std::size_t later = 1; later < order.size() && variance(order[later]) >= needed; ++later) {
    const std::size_t i = order[later];
    for (const std::size_t j : std::span(order).first(later)) {
      const std::int64_t product = counts[i] * counts[j];
      if (product < needed) continue;
      const std::int64_t covariance = m * count_common_ones(rows.row(i), rows.row(j)) - product;
      if (-covariance < needed) continue;
      best.emplace(covariance, std::min(i, j), std::max(i, j));
      if (best.size() > wanted) best.erase(std::prev(best.end()));
      if (best.size() == wanted) needed = -std::get<0>(*best.rbegin());
    }
  }
  return best;
}

}  // namespace

std::vector<Substitution> find_substitutions(const IndicatorMatrix& indicators, std::size_t count) {
  if (count == 0) return {};
  const VaryingEdges varying = find_varying_edges(indicators);
  const std::vector<std::int64_t> counts = varying.rows.row_counts();
  const auto m = static_cast<double>(indicators.replicates());
  std::vector<Substitution> substitutions;
  for (const auto& [scaled, i, j] : most_negative_pairs(varying.rows, counts, count)) {
    const double p = static_cast<double>(counts[i]) / m;
    const double q = static_cast<double>(counts[j]) / m;
    const std::int64_t both = count_common_ones(varying.rows.row(i), varying.rows.row(j));
    const double covariance = static_cast<double>(scaled) / (m * m);
    substitutions.push_back(
        {.first = varying.columns[i],
         .second = varying.columns[j],
         .covariance = covariance,
         .correlation = std::max(-1.0, covariance / std::sqrt(p * (1 - p) * q * (1 - q))),
         .both = static_cast<double>(both) / m,
         .either = static_cast<double>(counts[i] + counts[j] - both) / m});
  }
  return substitutions;
}

}  // namespace dagboot
