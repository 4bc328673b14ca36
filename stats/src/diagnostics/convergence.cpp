#include <algorithm>
#include <numeric>

#include "diagnostics.hpp"
#include "moments/varying_edges.hpp"

namespace dagboot {
namespace {

// `counts` is of the given replicates, each a list of its edges.
ConvergencePoint convergence_point(std::span<const std::vector<std::uint32_t>> replicates,
                                   const std::vector<std::int64_t>& counts) {
  const auto n = static_cast<std::int64_t>(replicates.size());
  const std::int64_t ones = std::accumulate(counts.begin(), counts.end(), std::int64_t{0});
  std::vector<double> distances_to_others;
  for (const auto& edges : replicates) {
    std::int64_t sum = ones;
    for (const std::uint32_t edge : edges) sum += n - 2 * counts[edge];
    distances_to_others.push_back(static_cast<double>(sum) / static_cast<double>(n - 1));
  }
  const MeanEstimate estimate = estimate_mean(distances_to_others);
  ConvergencePoint point{replicates.size(), estimate.mean};
  if (n > 2 && estimate.interval) {
    // The jackknife's pseudo-values are these distances, stretched about their mean.
    const double stretch = 2 * static_cast<double>(n - 1) / static_cast<double>(n - 2);
    const double margin = stretch * (estimate.interval->upper - estimate.mean);
    point.interval = Interval{std::max(0.0, estimate.mean - margin), estimate.mean + margin};
  }
  return point;
}

}  // namespace

std::vector<ConvergencePoint> trace_convergence(const IndicatorMatrix& indicators,
                                                std::size_t points) {
  const BitRows rows = find_varying_edges(indicators).rows.transposed();
  std::vector<std::vector<std::uint32_t>> replicates;
  std::vector<std::int64_t> counts(rows.columns());
  std::vector<ConvergencePoint> curve;
  for (std::size_t point = 1; point <= points; ++point) {
    const std::size_t size = rows.rows() * point / points;
    if (size < 2 || size == replicates.size()) continue;
    while (replicates.size() < size) {
      replicates.push_back(rows.ones(replicates.size()));
      for (const std::uint32_t edge : replicates.back()) ++counts[edge];
    }
    curve.push_back(convergence_point(replicates, counts));
  }
  return curve;
}

}  // namespace dagboot
