#pragma once

#include <span>
#include <vector>

#include "network/model/model.hpp"
#include "random_stream.hpp"

namespace dagboot {

/// Draws categorical cells from their distribution given the rest of their row, in a network where
/// no continuous variable is a parent of a categorical one.
class GibbsSampler {
 public:
  /// Fits the network to the data as it is now.
  GibbsSampler(const TableView& data, const Dag& dag);

  void redraw(TableDraft& draft, Node node, std::span<const Row> rows, RandomStream& random) const;

  /// The entropy of a categorical variable given its parents, in the data that was fitted.
  double entropy(Node node) const { return entropies_[node]; }

 private:
  void redraw_block(TableDraft& draft, Node node, std::span<const Row> rows,
                    RandomStream& random) const;
  /// These two take a weight for each row and each level of `node`, row by row. They apply the
  /// likelihood of `member`, which is that variable or a child, to the weights or their logarithms.
  void weigh_by_table(TableDraft& draft, Node node, Node member, std::span<const Row> rows,
                      std::span<double> weights) const;
  void weigh_by_regression(TableDraft& draft, Node node, Node member, std::span<const Row> rows,
                           std::span<double> log_weights) const;

  /// By node. A continuous variable without a categorical parent has an empty one.
  std::vector<Distribution> distributions_;
  std::vector<double> entropies_;
  std::vector<std::vector<Node>> categorical_children_;
  std::vector<std::vector<Node>> continuous_children_;
};

}  // namespace dagboot
