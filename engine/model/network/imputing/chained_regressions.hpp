#pragma once

#include <optional>
#include <span>
#include <vector>

#include "dagboot/engine/dag.hpp"
#include "network/imputing/filled_table.hpp"
#include "network/model/logistic_table.hpp"

namespace dagboot {

/// Draws a variable's gaps from its regression on its Markov blanket, fitted to the rows that have
/// the variable. Arcs may join variables of any types.
///
/// A graded variable takes the cell of a row with about the same prediction (Little's predictive
/// mean matching, 1988), so that a skewed, bounded or mostly zero column stays one. Unordered
/// levels come from a logistic regression.
class ChainedRegressions {
 public:
  /// `by_strata` gives each large configuration of the categorical members a regression of its own.
  ChainedRegressions(FilledTable& table, const Dag& dag, bool by_strata);

  /// Returns how badly the variable was predicted: the entropy of unordered levels, and for a
  /// graded variable the logarithm of the share of its deviation that is left.
  double redraw(Node node, RandomStream& random);

 private:
  std::vector<Node> features_of(std::span<const Node> members, std::size_t rows) const;
  double redraw_by_strata(Node node, RandomStream& random);
  double redraw_by_matching(Node node, std::span<const Node> members, std::span<const Row> donors,
                            std::span<const Row> gaps, RandomStream& random);
  double redraw_by_odds(Node node, RandomStream& random);

  FilledTable& table_;
  bool by_strata_;
  /// By node: parents and children, and then the children's other parents.
  std::vector<std::vector<Node>> blankets_;
  /// By node. Each draw starts from the weights of the one before.
  std::vector<std::optional<LogisticTable>> logistic_tables_;
};

}  // namespace dagboot
