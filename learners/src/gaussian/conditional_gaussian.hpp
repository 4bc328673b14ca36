#pragma once

#include <cstddef>
#include <map>
#include <memory>
#include <mutex>
#include <vector>

#include "counting/count_index.hpp"
#include "gaussian/correlations.hpp"
#include "gaussian/row_strata.hpp"
#include "graph/node_set.hpp"

namespace dagboot {

/// The likelihood of a continuous variable under one regression on its continuous parents for each
/// configuration (stratum) of its categorical ones. Safe to use from many threads.
class ConditionalGaussian {
 public:
  ConditionalGaussian(const Table& table, const CountIndex& index,
                      const Correlations& correlations);

  /// A stratum with no more than two rows per parameter, which a regression could fit far too well,
  /// gets the mean log-likelihood of the regression on all rows.
  double log_likelihood(Node child, NodeSpan categorical, NodeSpan continuous) const;

  std::shared_ptr<RowStrata> strata_of(NodeSpan categorical) const;
  const Correlations& correlations() const { return correlations_; }

 private:
  const CountIndex& index_;
  const Correlations& correlations_;
  /// The continuous columns with mean 0 and variance 1.
  std::vector<std::vector<double>> standardised_;

  mutable std::mutex cache_mutex_;
  mutable std::map<std::vector<Node>, std::shared_ptr<RowStrata>> cache_;
};

/// The log-likelihood per row of normal residuals at their own variance.
double normal_log_likelihood(double log_variance);

}  // namespace dagboot
