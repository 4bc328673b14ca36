#pragma once

#include <algorithm>
#include <cstddef>
#include <limits>
#include <variant>
#include <vector>

#include "dagboot/engine/network.hpp"
#include "network/model/feature.hpp"
#include "network/model/logistic_table.hpp"
#include "network/model/strata.hpp"

namespace dagboot {

/// The most that a network may have if it is read or generated, where a few words can ask for a
/// table of any size.
inline constexpr std::size_t most_probabilities = 20'000'000;

/// A categorical variable given categorical parents.
struct ProbabilityTable {
  Strata strata;
  std::size_t level_count = 0;
  /// A row for each stratum, which sums to 1.
  std::vector<double> probabilities;
};

/// A normal distribution whose mean is linear in the continuous parents.
struct LinearGaussian {
  /// Parents are taken from a centre, so that values around 1e8 lose no digits.
  struct Term {
    Node parent = 0;
    double centre = 0;
    double slope = 0;
  };

  double mean_at_centre = 0;
  double deviation = 0;
  std::vector<Term> terms = {};

  double mean(const TableView& data, std::size_t row) const {
    double shift = 0;
    for (const Term& term : terms) {
      shift += term.slope * (data[term.parent].values[row] - term.centre);
    }
    return mean_at_centre + shift;
  }

  /// How many deviations a value lies above the mean, capped so that sums of squares stay finite.
  double standardize(double value, const TableView& data, std::size_t row) const {
    constexpr double cap = 1e12;
    return std::max(-cap, std::min(cap, (value - mean(data, row)) / deviation));
  }
};

/// A continuous variable given its parents.
struct RegressionTable {
  Strata strata;
  /// One for each stratum.
  std::vector<LinearGaussian> regressions;
  /// Far outside the data. A chain of ill-determined slopes could otherwise draw infinite values.
  double lowest = std::numeric_limits<double>::lowest();
  double highest = std::numeric_limits<double>::max();

  const LinearGaussian& of_row(const TableView& data, std::size_t row) const {
    return regressions[strata.of_row(data, row)];
  }
  /// Never NaN, which the order of the arguments sees to.
  double bounded(double value) const { return std::max(lowest, std::min(highest, value)); }
};

using Distribution = std::variant<ProbabilityTable, RegressionTable, LogisticTable>;

struct Network::Model {
  std::vector<Variable> variables;
  Dag dag;
  /// By node.
  std::vector<Distribution> distributions;
  /// A term has feature i as the parent `variables.size()` + i.
  std::vector<Feature> features = {};
};

}  // namespace dagboot
