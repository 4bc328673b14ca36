#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "network/model/model.hpp"

namespace dagboot {

enum class Estimator {
  /// A stratum with too few rows for an estimate gets the one that ignores the categorical parents.
  maximum_likelihood,
  /// Each stratum also gets one imaginary row from the wider distribution, so that no probability
  /// and no deviation is zero.
  smoothed,
};

/// The data must have a row, and no gaps in the family.
ProbabilityTable fit_probabilities(const TableView& data, Node node, std::span<const Node> parents,
                                   Estimator estimator);
RegressionTable fit_regressions(const TableView& data, Node node, std::span<const Node> parents,
                                Estimator estimator);

/// By node.
std::vector<Distribution> fit_distributions(const TableView& data, const Dag& dag,
                                            Estimator estimator);

/// How many rows have each stratum and level, laid out as a ProbabilityTable is.
std::vector<std::uint32_t> count_family(const TableView& data, Node node, const Strata& strata);

}  // namespace dagboot
