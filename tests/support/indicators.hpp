#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "dagboot/stats/indicator_matrix.hpp"
#include "random_stream.hpp"

namespace dagboot::testing {

/// A replicate is written as "0110".
inline IndicatorMatrix indicators_of(const std::vector<std::string>& replicates) {
  std::vector<std::vector<std::size_t>> rows;
  for (const std::string& replicate : replicates) {
    auto& row = rows.emplace_back();
    for (std::size_t edge = 0; edge < replicate.size(); ++edge) {
      if (replicate[edge] == '1') row.push_back(edge);
    }
  }
  return {replicates.front().size(), rows};
}

inline IndicatorMatrix random_indicators(std::size_t replicates, std::size_t edges, double density,
                                         RandomStream& random) {
  std::vector<std::vector<std::size_t>> rows(replicates);
  for (auto& row : rows) {
    for (std::size_t edge = 0; edge < edges; ++edge) {
      if (random.uniform() < density) row.push_back(edge);
    }
  }
  return {edges, rows};
}

/// Σ in full, which the product never forms.
inline std::vector<std::vector<double>> covariance_of(const IndicatorMatrix& indicators) {
  std::vector<std::vector<double>> sigma(indicators.edges());
  for (std::size_t i = 0; i < sigma.size(); ++i) {
    for (std::size_t j = 0; j < sigma.size(); ++j) sigma[i].push_back(indicators.covariance(i, j));
  }
  return sigma;
}

}  // namespace dagboot::testing
