#include "html/benchmark_answer.hpp"

#include <algorithm>
#include <functional>
#include <map>

#include <fmt/format.h>

#include "text/phrases.hpp"

namespace dagboot {
namespace {

std::string benchmark_learner_html(const BenchmarkResult& result, std::size_t learner) {
  return name_html(result.settings.learners[learner]);
}

// Over the networks, for one learner and sample size.
double mean_over_networks(const BenchmarkResult& result, std::size_t learner, std::size_t rows,
                          const std::function<double(const BenchmarkEntry&)>& value) {
  double sum = 0;
  for (const BenchmarkEntry& entry : result.entries) {
    if (entry.learner == learner && entry.rows == rows) sum += value(entry);
  }
  return sum / static_cast<double>(result.settings.networks.size());
}

std::string benchmark_headline(const BenchmarkResult& result) {
  const BenchmarkStanding& best = result.ranking.front();
  const std::string name = benchmark_learner_html(result, best.learner);
  if (result.ranking.size() == 1) {
    return fmt::format("{} recovers the true edges with an F1 of {:.2f}", name,
                       best.skeleton_f1.mean);
  }
  if (result.settings.repeats == 1) return name + " comes first, on a single repeat";
  std::vector<std::string> leaders;
  for (const BenchmarkStanding& standing : result.ranking) {
    if (standing.behind_best.lower > 0.0) continue;
    leaders.push_back(benchmark_learner_html(result, standing.learner));
  }
  if (leaders.size() == 1) return name + " recovers the true edges best";
  return fmt::format("{} {}", list_in_words(leaders, 3),
                     leaders.size() < result.ranking.size() ? "recover the true edges best"
                                                            : "cannot be told apart in accuracy");
}

std::string ranking_finding(const BenchmarkResult& result) {
  const BenchmarkStanding& best = result.ranking.front();
  std::vector<std::string> others;
  for (const BenchmarkStanding& standing : std::span(result.ranking).subspan(1)) {
    others.push_back(fmt::format("{:.2f} for {}", standing.skeleton_f1.mean,
                                 benchmark_learner_html(result, standing.learner)));
  }
  return fmt::format(
      "Over {} and {}, the consensus of {} has a mean skeleton F1 of <b>{:.2f}</b>{}. An F1 of 1 "
      "means every true edge and no other.",
      counted(result.settings.networks.size(), "network"),
      counted(result.settings.rows.size(), "sample size"),
      benchmark_learner_html(result, best.learner), best.skeleton_f1.mean,
      others.empty() ? "" : ", against " + list_in_words(others));
}

std::string leader_by_network_finding(const BenchmarkResult& result) {
  const BenchmarkSettings& settings = result.settings;
  if (settings.networks.size() < 2 || settings.learners.size() < 2) return "";
  std::vector totals(settings.networks.size(), std::vector<double>(settings.learners.size()));
  for (const BenchmarkEntry& entry : result.entries) {
    totals[entry.network][entry.learner] += entry.skeleton_f1.mean;
  }
  std::map<std::size_t, std::vector<std::string>> wins;
  for (std::size_t network = 0; network < totals.size(); ++network) {
    for (std::size_t learner = 0; learner < settings.learners.size(); ++learner) {
      if (totals[network][learner] < std::ranges::max(totals[network])) continue;
      wins[learner].push_back(name_html(settings.networks[network].name));
    }
  }
  std::string text;
  for (const auto& [learner, networks] : wins) {
    text += fmt::format("{} has the highest F1 on {}. ", benchmark_learner_html(result, learner),
                        list_in_words(networks));
  }
  return text;
}

std::string sample_size_finding(const BenchmarkResult& result) {
  const std::vector<std::size_t>& rows = result.settings.rows;
  if (rows.size() < 2) return "";
  const std::size_t best = result.ranking.front().learner;
  const auto f1 = [](const BenchmarkEntry& entry) { return entry.skeleton_f1.mean; };
  return fmt::format("From {} to {} rows, the F1 of {} goes from {:.2f} to {:.2f}.",
                     with_commas(rows.front()), with_commas(rows.back()),
                     benchmark_learner_html(result, best),
                     mean_over_networks(result, best, rows.front(), f1),
                     mean_over_networks(result, best, rows.back(), f1));
}

std::string variability_finding(const BenchmarkResult& result) {
  if (result.settings.replicates < 2) return "";
  const std::size_t rows = result.settings.rows.back();
  const auto edges = [](const BenchmarkEntry& entry) { return entry.edge_count.mean; };
  const auto distance = [](const BenchmarkEntry& entry) {
    return entry.distance.value_or(Estimate{}).mean;
  };
  std::vector<std::string> parts;
  for (const BenchmarkStanding& standing : result.ranking) {
    parts.push_back(fmt::format("{:.1f} for {} (which finds {:.1f})",
                                mean_over_networks(result, standing.learner, rows, distance),
                                benchmark_learner_html(result, standing.learner),
                                mean_over_networks(result, standing.learner, rows, edges)));
  }
  return fmt::format("At {} rows, the number of edges in which two replicates differ is {}.",
                     with_commas(rows), list_in_words(parts, 4));
}

}  // namespace

Answer answer_benchmark(const BenchmarkResult& result) {
  return {benchmark_headline(result),
          {{"Accuracy", ranking_finding(result)},
           {"By network", leader_by_network_finding(result)},
           {"Sample size", sample_size_finding(result)},
           {"Variability", variability_finding(result)}}};
}

}  // namespace dagboot
