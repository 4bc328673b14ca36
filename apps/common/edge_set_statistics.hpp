#pragma once

#include <optional>
#include <string>
#include <vector>

#include "dagboot/stats/variability.hpp"

namespace dagboot {

/// One result of the command `stats`.
struct EdgeSetStatistics {
  /// The learner; empty for a matrix from elsewhere.
  std::string spec;
  /// The share of replicates that have all of the edges; a covariance matrix does not tell it.
  std::optional<double> joint_probability;
  Variability variability;
  /// The names of `variability.reduced_edges`.
  std::vector<std::string> reduced_names;
};

/// Without `options.edge_name`, the edges are called 1, 2, 3 and so on.
EdgeSetStatistics edge_set_statistics(const IndicatorMatrix& indicators,
                                      const VariabilityOptions& options);
EdgeSetStatistics edge_set_statistics(const std::vector<std::vector<double>>& covariance,
                                      std::size_t replicates, const VariabilityOptions& options);

}  // namespace dagboot
