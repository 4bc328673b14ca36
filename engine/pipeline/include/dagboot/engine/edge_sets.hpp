#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "dagboot/engine/files.hpp"
#include "dagboot/stats/variability.hpp"

namespace dagboot {

struct EdgeSetOptions {
  /// As in VariabilityOptions. Where these two are empty, a saved run's own hold.
  std::optional<std::size_t> draws = {};
  std::optional<std::uint64_t> seed = {};
  std::optional<std::size_t> threads = {};
  StopCheck should_stop = {};

  // The rest is for the edges of a study.

  /// Only these edges, whatever their directions, or only those that this variable could have.
  std::optional<std::vector<NamedArc>> edges = {};
  std::optional<std::string> node = {};
  /// Only this learner.
  std::optional<std::string> learner = {};
  /// Files to write the edges' 0/1 matrix and covariance matrix to, as CSV.
  std::optional<std::string> export_indicators = {};
  std::optional<std::string> export_covariance = {};
  /// What messages call `edges`, such as the file that they are from.
  std::string edges_source = "`edges`";
};

/// How a set of edges varies.
struct EdgeSetStatistics {
  /// The learner; empty for a matrix from elsewhere.
  std::string spec;
  /// The share of replicates that have all of the edges; a covariance matrix does not tell it.
  std::optional<double> joint_probability;
  Variability variability;
  /// The names of `variability.reduced_edges`.
  std::vector<std::string> reduced_names;
};

EdgeSetStatistics measure_edges(const NamedIndicators& indicators,
                                const EdgeSetOptions& options = {});
/// The edges are called 1, 2, 3 and so on.
EdgeSetStatistics measure_edges(const std::vector<std::vector<double>>& covariance,
                                std::size_t replicates, const EdgeSetOptions& options = {});

}  // namespace dagboot
