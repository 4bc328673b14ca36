#include "summary/series.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>

#include "intervals.hpp"

namespace dagboot {
namespace {

// The summed distance from each replicate to all others. An edge that c of the m replicates have
// adds c for a replicate without it, and m − c for one with it.
Series distance_sums(const IndicatorMatrix& indicators) {
  const auto replicates = static_cast<double>(indicators.replicates());
  Series sums(indicators.replicates());
  double without_any = 0;
  for (const std::size_t edge : indicators.found_edges()) {
    const auto count = static_cast<double>(indicators.count(edge));
    without_any += count;
    const std::span<const std::uint64_t> words = indicators.column(edge);
    for (std::size_t word = 0; word < words.size(); ++word) {
      for (std::uint64_t bits = words[word]; bits != 0; bits &= bits - 1) {
        sums[64 * word + std::countr_zero(bits)] += replicates - 2 * count;
      }
    }
  }
  for (double& sum : sums) sum += without_any;
  return sums;
}

// The mean distance is a mean over pairs of replicates, so it has no value for each that could be
// paired between learners. The jackknife makes one: m D − (m − 1) D', with D' from the others.
Series distance_pseudo_values(const IndicatorMatrix& indicators) {
  if (indicators.replicates() < 3) return {};
  const auto replicates = static_cast<double>(indicators.replicates());
  Series values = distance_sums(indicators);
  double total = 0;
  for (const double sum : values) total += sum;
  for (double& value : values)
    value = total / (replicates - 1) - (total - 2 * value) / (replicates - 2);
  return values;
}

}  // namespace

LearnerSeries learner_series(const LearnerResult& learner, std::span<const Accuracy> accuracies) {
  LearnerSeries series{.distance = distance_pseudo_values(learner.indicators)};
  for (const ReplicateGraph& graph : learner.replicates) {
    series.edge_count.push_back(static_cast<double>(graph.arcs.size()));
    series.held_out.push_back(graph.held_out.value_or(std::numeric_limits<double>::quiet_NaN()));
    series.evaluations.push_back(static_cast<double>(graph.evaluations));
    series.seconds.push_back(graph.seconds);
  }
  if (std::ranges::all_of(series.evaluations, [](double count) { return count == 0; })) {
    series.evaluations.clear();
  }
  for (const Accuracy& accuracy : accuracies) {
    series.skeleton_f1.push_back(accuracy.skeleton_f1);
    series.shd.push_back(accuracy.shd);
  }
  return series;
}

LearnerSeries operator-(const LearnerSeries& first, const LearnerSeries& second) {
  LearnerSeries difference;
  for (const auto field :
       {&LearnerSeries::edge_count, &LearnerSeries::distance, &LearnerSeries::held_out,
        &LearnerSeries::evaluations, &LearnerSeries::seconds, &LearnerSeries::skeleton_f1,
        &LearnerSeries::shd}) {
    const std::size_t size = std::min((first.*field).size(), (second.*field).size());
    for (std::size_t index = 0; index < size; ++index) {
      (difference.*field).push_back((first.*field)[index] - (second.*field)[index]);
    }
  }
  return difference;
}

std::optional<Estimate> estimate_of(const Series& series) {
  Series known = series;
  std::erase_if(known, [](double value) { return std::isnan(value); });
  if (known.empty()) return std::nullopt;
  const MeanEstimate estimate = estimate_mean(known);
  if (!estimate.interval) return Estimate{estimate.mean};
  return Estimate{estimate.mean, estimate.interval->lower, estimate.interval->upper};
}

}  // namespace dagboot
