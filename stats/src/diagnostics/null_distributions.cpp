#include <algorithm>
#include <cmath>
#include <functional>
#include <numbers>
#include <string_view>

#include "diagnostics.hpp"
#include "hypothesis/null_draws.hpp"
#include "laws/gamma_law.hpp"
#include "laws/log_product_law.hpp"

namespace dagboot {
namespace {

constexpr std::size_t null_bins = 30;

// The calibrated law of a statistic, as that of an x with statistic = offset + slope · x.
struct ScaledLaw {
  std::function<LogTails(double)> tails;
  Interval bulk;
  double slope = 1;
  double offset = 0;
};

ScaledLaw scaled_chi_square(double degrees, double slope, double offset) {
  const double reach = 4.5 * std::sqrt(2 * degrees);
  return {[degrees](double x) { return chi_square_tails(degrees, x); },
          {std::max(0.0, degrees - reach), degrees + reach + 4},
          slope,
          offset};
}

ScaledLaw scaled_log_determinant(const Measures& measures) {
  const auto law = LogProductLaw::of_betas(measures.replicates, measures.edges);
  const double deviation = std::sqrt(law.variance());
  return {[law](double x) { return law.tails(x); },
          {law.mean() - 6 * deviation, std::min(0.0, law.mean() + 4 * deviation)},
          1 / std::numbers::ln10};
}

NullDistribution bin_law(const ScaledLaw& law) {
  const auto boundary = [&](std::size_t bin) {
    return std::lerp(law.bulk.lower, law.bulk.upper, static_cast<double>(bin) / null_bins);
  };
  NullDistribution result{
      .range = {law.offset + law.slope * law.bulk.lower, law.offset + law.slope * law.bulk.upper}};
  for (std::size_t bin = 0; bin < null_bins; ++bin) {
    result.shares.push_back(
        std::exp(log_probability_between(law.tails(boundary(bin)), law.tails(boundary(bin + 1)))));
  }
  if (law.slope < 0) {
    std::ranges::reverse(result.shares);
    std::swap(result.range.lower, result.range.upper);
  }
  return result;
}

// Singular draws have no logarithm of the determinant, and fall in no bin.
NullDistribution bin_draws(const std::vector<double>& values, std::size_t draws) {
  const auto [lowest, highest] = std::ranges::minmax(values);
  NullDistribution result{.range = {lowest, highest}, .draws = draws};
  result.shares.resize(null_bins);
  for (const double value : values) {
    const double position = highest > lowest ? (value - lowest) / (highest - lowest) : 0;
    const auto bin = std::min(static_cast<std::size_t>(position * null_bins), null_bins - 1);
    result.shares[bin] += 1 / static_cast<double>(draws);
  }
  return result;
}

const TestResult* find_informative_test(const Measure& measure, std::string_view key) {
  const auto found = std::ranges::find(measure.tests, key, &TestResult::key);
  return found != measure.tests.end() && found->informative ? &*found : nullptr;
}

struct NullSource {
  std::optional<double> observed;
  std::function<std::optional<double>(const Moments&)> of_draw;
  std::function<ScaledLaw()> law;
};

std::optional<NullDistribution> null_distribution_of(const Measure& measure, NullBatch batch,
                                                     const NullSource& source) {
  std::vector<double> values;
  if (const TestResult* test = find_informative_test(measure, "monte_carlo")) {
    batch.count = std::min(test->draws.value_or(0), NullBatch::largest);
    const auto draws = draw_null_batch(batch);
    for (const Moments& draw : *draws) {
      if (const auto value = source.of_draw(draw)) values.push_back(*value);
    }
  }
  if (values.empty() && find_informative_test(measure, "calibrated") == nullptr)
    return std::nullopt;
  NullDistribution result = values.empty() ? bin_law(source.law()) : bin_draws(values, batch.count);
  result.observed = source.observed;
  return result;
}

std::optional<double> decimal_logarithm(std::optional<double> natural) {
  return natural ? std::optional(*natural / std::numbers::ln10) : std::nullopt;
}

}  // namespace

NullDistributions null_distributions(const Measures& measures, std::uint64_t seed) {
  const auto m = static_cast<double>(measures.replicates);
  const auto k = static_cast<double>(measures.edges);
  const NullBatch batch{.replicates = measures.replicates,
                        .edges = measures.edges,
                        .seed = seed,
                        .variances_only = k >= m};
  const auto statistic_of = [](const Measure& measure, std::string_view key) {
    const TestResult* test = find_informative_test(measure, key);
    return test != nullptr ? test->statistic : std::nullopt;
  };

  const NullSource total{measures.total.normalized,
                         [k](const Moments& draw) { return 4 * draw.trace / k; },
                         [m, k] { return scaled_chi_square(k, -1 / (m * k), 1); }};
  const NullSource generalized{
      decimal_logarithm(statistic_of(measures.generalized, "calibrated")),
      [](const Moments& draw) { return decimal_logarithm(draw.log_determinant); },
      [&] { return scaled_log_determinant(measures); }};
  const NullSource frobenius{
      2 / m * statistic_of(measures.frobenius, "nagao").value_or(0),
      [](const Moments& draw) { return draw.null_distance; },
      [m, k] { return scaled_chi_square(k * (k - 1) / 2, 2 * (m - 1) / (m * m), 0); }};
  return {null_distribution_of(measures.total, batch, total),
          null_distribution_of(measures.generalized, batch, generalized),
          null_distribution_of(measures.frobenius, batch, frobenius)};
}

}  // namespace dagboot
