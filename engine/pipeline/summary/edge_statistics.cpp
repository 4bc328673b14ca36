#include "summary/edge_statistics.hpp"

#include "system/threads.hpp"

namespace dagboot {
namespace {

template <class... Source>
EdgeSetStatistics statistics_of(const EdgeNamer& name, const EdgeSetOptions& options,
                                const Source&... source) {
  const VariabilityOptions tests{options.draws, options.seed.value_or(VariabilityOptions().seed),
                                 name, options.should_stop};
  EdgeSetStatistics statistics;
  with_threads(options.threads,
               [&] { statistics.variability = measure_variability(source..., tests); });
  for (const std::size_t column : statistics.variability.reduced_edges) {
    statistics.reduced_names.push_back(name ? name(column) : std::to_string(column + 1));
  }
  return statistics;
}

}  // namespace

EdgeSetStatistics edge_statistics(const IndicatorMatrix& indicators, const EdgeNamer& name,
                                  const EdgeSetOptions& options) {
  EdgeSetStatistics statistics = statistics_of(name, options, indicators);
  const bool all_found = indicators.found_edges().size() == indicators.edges();
  statistics.joint_probability =
      all_found ? indicators.joint_probability(indicators.found_edges()) : 0;
  return statistics;
}

EdgeSetStatistics measure_edges(const NamedIndicators& indicators, const EdgeSetOptions& options) {
  const EdgeNamer name = [&](std::size_t column) { return indicators.names.at(column); };
  return edge_statistics(indicators.matrix, name, options);
}

EdgeSetStatistics measure_edges(const std::vector<std::vector<double>>& covariance,
                                std::size_t replicates, const EdgeSetOptions& options) {
  return statistics_of({}, options, covariance, replicates);
}

}  // namespace dagboot
