#include "apps/common/edge_set_statistics.hpp"

#include <utility>

namespace dagboot {
namespace {

EdgeSetStatistics with_reduced_names(Variability variability, const VariabilityOptions& options) {
  EdgeSetStatistics statistics{.variability = std::move(variability)};
  for (const std::size_t column : statistics.variability.reduced_edges) {
    statistics.reduced_names.push_back(options.edge_name ? options.edge_name(column)
                                                         : std::to_string(column + 1));
  }
  return statistics;
}

}  // namespace

EdgeSetStatistics edge_set_statistics(const IndicatorMatrix& indicators,
                                      const VariabilityOptions& options) {
  auto statistics = with_reduced_names(measure_variability(indicators, options), options);
  const bool all_found = indicators.found_edges().size() == indicators.edges();
  statistics.joint_probability =
      all_found ? indicators.joint_probability(indicators.found_edges()) : 0;
  return statistics;
}

EdgeSetStatistics edge_set_statistics(const std::vector<std::vector<double>>& covariance,
                                      std::size_t replicates, const VariabilityOptions& options) {
  return with_reduced_names(measure_variability(covariance, replicates, options), options);
}

}  // namespace dagboot
