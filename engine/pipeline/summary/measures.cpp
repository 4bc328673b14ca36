#include "summary/measures.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <iterator>
#include <limits>

#include "intervals.hpp"
#include "summary/jobs.hpp"
#include "summary/pairs.hpp"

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

// The two halves of a split depend on each other, so together they give one value.
template <class Item, class Value>
Series per_resample(const LearnerSample& sample, std::span<const Item> items, const Value& value) {
  const std::size_t stride = independent_stride(sample.settings);
  Series series;
  for (std::size_t first = 0; first < items.size(); first += stride) {
    const bool is_pair = stride == 2 && first + 1 < items.size();
    series.push_back(is_pair ? (value(items[first]) + value(items[first + 1])) / 2
                             : value(items[first]));
  }
  return series;
}

template <auto value>
Series of_graphs(const LearnerSample& sample) {
  return per_resample<ReplicateGraph>(sample, sample.learner.replicates, value);
}

template <double Accuracy::*field>
Series of_accuracies(const LearnerSample& sample) {
  return per_resample(sample, sample.accuracies,
                      [](const Accuracy& accuracy) { return accuracy.*field; });
}

double edges_in(const ReplicateGraph& graph) { return static_cast<double>(graph.arcs.size()); }
double seconds_of(const ReplicateGraph& graph) { return graph.seconds; }
double evaluations_of(const ReplicateGraph& graph) {
  return static_cast<double>(graph.evaluations);
}
double searches_given_up_in(const ReplicateGraph& graph) {
  return static_cast<double>(graph.searches_given_up);
}
double held_out_fit_of(const ReplicateGraph& graph) {
  return graph.held_out.value_or(std::numeric_limits<double>::quiet_NaN());
}

Series distances(const LearnerSample& sample) {
  return distance_pseudo_values(sample.learner.indicators);
}

template <auto count>
Series unless_all_zero(const LearnerSample& sample) {
  const Series counts = of_graphs<count>(sample);
  return std::ranges::all_of(counts, [](double value) { return value == 0; }) ? Series() : counts;
}

Series distances_between_halves(const LearnerSample& sample) {
  if (sample.settings.bootstrap != BootstrapKind::halves) return {};
  const std::vector<ReplicateGraph>& graphs = sample.learner.replicates;
  Series series;
  for (std::size_t first = 0; first + 1 < graphs.size(); first += 2) {
    std::vector<Arc> differing;
    std::ranges::set_symmetric_difference(sorted_pairs(graphs[first].arcs),
                                          sorted_pairs(graphs[first + 1].arcs),
                                          std::back_inserter(differing));
    series.push_back(static_cast<double>(differing.size()));
  }
  return series;
}

// Every graph has the required arcs, which are no work of chance.
Series edges_by_chance(const LearnerSample& sample) {
  const Knowledge& known = sample.settings.knowledge;
  const auto required = static_cast<double>(known.required.size() + known.computed.size());
  Series series;
  for (const ReplicateGraph& copy : sample.shuffled_copies)
    series.push_back(edges_in(copy) - required);
  return series;
}

}  // namespace

std::span<const MeanFigure> mean_figures() {
  using enum MeanFigure::Topic;
  // clang-format off
  static const std::vector<MeanFigure> figures{
      {"edge_count", "edges", "Edges", "", structure, 1, of_graphs<edges_in>,
       &LearnerResult::edge_count, &Comparison::edge_count},
      {"distance", "differ in", "Two replicates differ in", "", structure, 1, distances,
       &LearnerResult::distance, &Comparison::distance},
      {"repeat_distance", "", "Two halves differ in",
       "The halves share no row, so two studies of their size would differ as much", repeats, 1,
       distances_between_halves, &LearnerResult::repeat_distance},
      {"chance_edges", "", "Edges by chance", "In a copy of the data with each column shuffled",
       repeats, 1, edges_by_chance, &LearnerResult::chance_edges},
      {"held_out_log_likelihood", "held-out fit", "Held-out fit",
       "The log-likelihood per row of the rows that the resample left out; higher is better", cost,
       3, of_graphs<held_out_fit_of>, &LearnerResult::held_out, &Comparison::held_out},
      {"seconds_per_replicate", "time", "Time", "", time, 2, of_graphs<seconds_of>,
       &LearnerResult::seconds, &Comparison::seconds},
      {"evaluations", "scores or tests", "Scores or tests", "", cost, 0,
       unless_all_zero<evaluations_of>,
       &LearnerResult::evaluations, &Comparison::evaluations, false},
      {"searches_given_up", "given up", "Searches given up",
       "Searches for a separating set that reached max-subsets", cost, 1,
       unless_all_zero<searches_given_up_in>, &LearnerResult::searches_given_up},
      {"skeleton_f1", "replicate F1", "Replicate F1", "", truth, 3,
       of_accuracies<&Accuracy::skeleton_f1>, {}, &Comparison::skeleton_f1},
      {"shd", "replicate SHD", "Replicate SHD", "", truth, 1, of_accuracies<&Accuracy::shd>, {},
       &Comparison::shd, false}};
  // clang-format on
  return figures;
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
