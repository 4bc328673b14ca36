#include "summary/comparison.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "summary/pairs.hpp"

namespace dagboot {
namespace {

constexpr std::size_t listed_disagreements = 20;

std::vector<Disagreement> largest_disagreements(const LearnerResult& first,
                                                const LearnerResult& second) {
  std::map<Arc, Disagreement> by_pair;
  for (const EdgeStrength& edge : first.edges)
    by_pair[pair_of(edge)].first_strength = edge.strength;
  for (const EdgeStrength& edge : second.edges) {
    by_pair[pair_of(edge)].second_strength = edge.strength;
  }
  std::vector<Disagreement> differing;
  for (const auto& [pair, strengths] : by_pair) {
    if (strengths.first_strength == strengths.second_strength) continue;
    differing.push_back({pair, strengths.first_strength, strengths.second_strength});
  }
  // In whole replicates, so that rounding does not break ties.
  const auto replicates = static_cast<double>(first.replicates.size());
  const auto rank = [&](const Disagreement& edge) {
    const double gap = std::abs(edge.first_strength - edge.second_strength);
    return std::pair(-std::llround(gap * replicates), edge.pair);
  };
  std::vector<Disagreement> largest(std::min(differing.size(), listed_disagreements));
  std::ranges::partial_sort_copy(differing, largest, {}, rank, rank);
  return largest;
}

Series differences(const Series& first, const Series& second) {
  Series series(std::min(first.size(), second.size()));
  for (std::size_t index = 0; index < series.size(); ++index)
    series[index] = first[index] - second[index];
  return series;
}

}  // namespace

std::vector<Comparison> compare_learners(const BootstrapResult& result,
                                         std::span<const LearnerSeries> series) {
  const bool paired =
      result.settings.bootstrap != BootstrapKind::parametric || result.settings.model.has_value();
  std::vector<Comparison> comparisons;
  for (std::size_t first = 0; first < series.size(); ++first) {
    for (std::size_t second = first + 1; second < series.size(); ++second) {
      // Replicates are independent of each other even where two learners saw other data, so the
      // interval of their differences holds in both cases.
      Comparison comparison{
          .first = first,
          .second = second,
          .paired = paired,
          .disagreements = largest_disagreements(result.learners[first], result.learners[second])};
      for (std::size_t figure = 0; figure < mean_figures().size(); ++figure) {
        mean_figures()[figure].of_comparison.set(
            comparison, estimate_of(differences(series[first][figure], series[second][figure])));
      }
      comparisons.push_back(std::move(comparison));
    }
  }
  return comparisons;
}

}  // namespace dagboot
