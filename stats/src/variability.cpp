#include "dagboot/stats/variability.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include <fmt/format.h>

#include "hypothesis/test_battery.hpp"
#include "moments/cholesky.hpp"
#include "moments/covariance_check.hpp"
#include "moments/moments.hpp"
#include "moments/reduction.hpp"
#include "moments/varying_edges.hpp"

namespace dagboot {
namespace {

// The saddlepoint tests lose their digits beyond this.
constexpr std::size_t most_measurable_replicates = 1'000'000'000;

void require_measurable_replicates(std::size_t replicates) {
  if (replicates >= 1 && replicates <= most_measurable_replicates) return;
  throw InputError(fmt::format("the number of replicates is {}, but must be from 1 to {}",
                               replicates, most_measurable_replicates));
}

Measure make_measure(double value, double normalized, std::vector<TestResult> tests) {
  const double share = std::clamp(normalized, 0.0, 1.0);
  return {value, share, 1 - share, std::move(tests)};
}

Measures measures_of(const Moments& moments, TestBattery tests) {
  const auto m = static_cast<double>(moments.replicates);
  const auto k = static_cast<double>(moments.edges);
  const double trace = moments.trace;
  const double squares = moments.trace_of_square;
  Measures measures{.replicates = moments.replicates, .edges = moments.edges};
  if (m > 1) measures.mean_distance = 2 * trace * m / (m - 1);
  measures.total = make_measure(trace, k > 0 ? 4 * trace / k : 0, std::move(tests.total));
  measures.frobenius = make_measure(std::max(0.0, squares - k / 2 * trace + k * k * k / 16),
                                    k > 0 ? (8 * k * trace - 16 * squares) / (k * (2 * k - 1)) : 0,
                                    std::move(tests.frobenius));
  if (moments.log_determinant) {
    const double log_value = *moments.log_determinant - 2 * k * std::numbers::ln2;
    measures.generalized =
        make_measure(std::exp(log_value), std::exp(*moments.log_determinant), {});
    measures.log10_determinant = log_value / std::numbers::ln10;
  }
  measures.generalized.tests = std::move(tests.generalized);
  return measures;
}

// `pivots` starts with those of the reduced edges.
Variability variability_of(Moments all, Moments reduced, std::span<const double> pivots,
                           const VariabilityOptions& options) {
  // With no edges nothing varies, which the empty determinant of 1 would call coin flips.
  for (Moments* moments : {&all, &reduced}) {
    if (moments->edges == 0 || moments->edges > pivots.size()) continue;
    moments->log_determinant = log_determinant_of_pivots(pivots.first(moments->edges));
  }
  constexpr std::string_view caveat =
      "The edges were picked from the same replicates, so this p-value is descriptive.";
  return {measures_of(all, run_test_battery(all, options)),
          measures_of(reduced, run_test_battery(reduced, options, caveat))};
}

SquareMatrix principal_submatrix(const SquareMatrix& sigma, std::vector<std::size_t> edges) {
  std::ranges::sort(edges);
  SquareMatrix part(edges.size());
  for (std::size_t i = 0; i < edges.size(); ++i) {
    for (std::size_t j = i; j < edges.size(); ++j) part[i][j] = sigma[edges[i]][edges[j]];
  }
  return part;
}

}  // namespace

Variability measure_variability(const IndicatorMatrix& indicators,
                                const VariabilityOptions& options) {
  require_measurable_replicates(indicators.replicates());
  const VaryingEdges varying = find_varying_edges(indicators);
  const BitRows& rows = varying.rows;
  const StopCheck& should_stop = options.should_stop;

  ReductionOptions reducing{.should_stop = should_stop};
  if (options.edge_name) {
    reducing.name = [&](std::size_t row) { return options.edge_name(varying.columns[row]); };
  }
  const bool wide = rows.rows() >= indicators.replicates();
  const Reduction reduction =
      wide ? reduce_edge_rows(rows, reducing)
           : reduce_covariance(covariance_of_edge_rows(rows, should_stop), reducing);
  const Moments all =
      wide ? moments_of_replicate_rows(rows.transposed(), indicators.edges(), should_stop)
           : moments_of_edge_rows(rows, indicators.edges(), should_stop);
  const Moments reduced =
      moments_of_edge_rows(rows.select(reduction.edges), reduction.edges.size(), should_stop);

  Variability variability = variability_of(all, reduced, reduction.pivots, options);
  for (const std::size_t row : reduction.edges) {
    variability.reduced_edges.push_back(varying.columns[row]);
  }
  return variability;
}

Variability measure_variability(const std::vector<std::vector<double>>& covariance,
                                std::size_t replicates, const VariabilityOptions& options) {
  require_measurable_replicates(replicates);
  const SquareMatrix sigma = checked_covariance(covariance, options.should_stop);
  Reduction reduction = reduce_covariance(sigma, {options.edge_name, options.should_stop});
  // m replicates give a rank below m. More than that comes from the rounding of the cells.
  reduction.edges.resize(std::min(reduction.edges.size(), replicates - 1));

  Variability variability =
      variability_of(moments_of_covariance(sigma, replicates),
                     moments_of_covariance(principal_submatrix(sigma, reduction.edges), replicates),
                     reduction.pivots, options);
  variability.reduced_edges = std::move(reduction.edges);
  return variability;
}

}  // namespace dagboot
