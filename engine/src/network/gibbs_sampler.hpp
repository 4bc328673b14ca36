#pragma once

#include <span>
#include <vector>

#include "network/model/model.hpp"
#include "random_stream.hpp"

namespace dagboot {

/// Draws cells from their distribution given the rest of their row.
class GibbsSampler {
 public:
  /// No probability and no deviation may be zero.
  GibbsSampler(const Dag& dag, std::vector<Distribution> distributions);

  void redraw(TableDraft& draft, Node node, std::span<const Row> rows, RandomStream& random) const;

 private:
  void redraw_levels(TableDraft& draft, Node node, std::span<const Row> rows,
                     RandomStream& random) const;
  void redraw_values(TableDraft& draft, Node node, std::span<const Row> rows,
                     RandomStream& random) const;
  /// Adds, up to a constant, the log-likelihood of the node's cell in each row given its parents.
  void add_log_likelihoods(const TableView& data, Node node, std::span<const Row> rows,
                           std::span<double> sums) const;

  std::vector<Distribution> distributions_;
  std::vector<std::vector<Node>> children_;
  /// By node: the logarithms of its probabilities, or of its deviations.
  std::vector<std::vector<double>> logarithms_;
};

}  // namespace dagboot
