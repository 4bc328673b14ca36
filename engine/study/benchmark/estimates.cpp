#include "benchmark/estimates.hpp"

#include <algorithm>
#include <functional>

#include "summary/measures.hpp"

namespace dagboot {
namespace {

Estimate estimate_of_repeats(const Series& series) {
  return estimate_of(series).value_or(Estimate{});
}

}  // namespace

void estimate_over_repeats(BenchmarkEntry& entry) {
  const auto estimate = [&](const auto& value_of) {
    Series series(entry.trials.size());
    std::ranges::transform(entry.trials, series.begin(), value_of);
    return estimate_of_repeats(series);
  };
  using Trial = const BenchmarkTrial&;
  entry.skeleton_f1 = estimate([](Trial trial) { return trial.accuracy.consensus.skeleton_f1; });
  entry.shd = estimate([](Trial trial) { return trial.accuracy.consensus.shd; });
  entry.replicate_skeleton_f1 =
      estimate([](Trial trial) { return trial.accuracy.replicates.skeleton_f1; });
  entry.edge_count = estimate([](Trial trial) { return trial.mean_edges; });
  if (entry.trials.front().mean_distance) {
    entry.distance = estimate([](Trial trial) { return trial.mean_distance.value_or(0); });
  }
  entry.seconds = estimate([](Trial trial) { return trial.seconds; });
}

// The networks and sizes were chosen and not drawn, so only the repeats are independent values.
std::vector<BenchmarkStanding> rank_learners(const BenchmarkSettings& settings,
                                             const std::vector<BenchmarkEntry>& entries) {
  const auto cases = static_cast<double>(settings.networks.size() * settings.rows.size());
  std::vector<Series> means(settings.learners.size(), Series(settings.repeats));
  for (const BenchmarkEntry& entry : entries) {
    for (std::size_t repeat = 0; repeat < settings.repeats; ++repeat) {
      means[entry.learner][repeat] += entry.trials[repeat].accuracy.consensus.skeleton_f1 / cases;
    }
  }
  std::vector<BenchmarkStanding> ranking(means.size());
  for (std::size_t learner = 0; learner < means.size(); ++learner) {
    ranking[learner] = {learner, estimate_of_repeats(means[learner])};
  }
  std::ranges::stable_sort(ranking, std::greater(), [](const BenchmarkStanding& standing) {
    return standing.skeleton_f1.mean;
  });
  for (BenchmarkStanding& standing : ranking) {
    Series lags(settings.repeats);
    std::ranges::transform(means[ranking.front().learner], means[standing.learner], lags.begin(),
                           std::minus());
    standing.behind_best = estimate_of_repeats(lags);
  }
  return ranking;
}

}  // namespace dagboot
