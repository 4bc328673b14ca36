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

// In all of these, the data must have a row, and no gaps in the family.

/// Whichever of the next three suits the types of the variable and its parents.
Distribution fit_distribution(const TableView& data, Node node, std::span<const Node> parents,
                              Estimator estimator);

/// Also gives the `log_likelihood` of the data, unless that is null.
ProbabilityTable fit_probabilities(const TableView& data, Node node, std::span<const Node> parents,
                                   Estimator estimator, double* log_likelihood = nullptr);
RegressionTable fit_regressions(const TableView& data, Node node, std::span<const Node> parents,
                                Estimator estimator);
/// Smoothing here shrinks the weights a little.
LogisticTable fit_logistic(const TableView& data, Node node, std::span<const Node> parents,
                           Estimator estimator);

/// The two steps of `fit_logistic`, on some rows. The first gives the parents terms without weight.
/// The second returns the mean log-likelihood, and may be repeated as the data changes.
LogisticTable marginal_logistic(const TableView& data, Node node, std::span<const Node> parents,
                                std::span<const Row> rows);
double improve_logistic(LogisticTable& table, const TableView& data, Node node,
                        std::span<const Row> rows, Estimator estimator, int most_passes);

/// How many rows have each stratum and level, laid out as a ProbabilityTable is.
std::vector<std::uint32_t> count_family(const TableView& data, Node node, const Strata& strata);
double log_likelihood_of(std::span<const std::uint32_t> counts, const ProbabilityTable& table);

}  // namespace dagboot
