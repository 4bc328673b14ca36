#pragma once

#include <optional>
#include <vector>

#include "sample/sample.hpp"

namespace dagboot {

/// The columns that the terms of a sample are made of, before any background is taken out. All are
/// standardised.
class TermColumns {
 public:
  /// A measurement in its own units.
  struct Values {
    Numbers numbers;
    double tail;
    /// How much less likely they are under a bell than its normal scores are, in all rows.
    double misfit;
  };

  struct OfVariable {
    std::vector<Numbers> straight = {};
    double tail = 0;
    bool is_coarse = false;
    /// Where they differ from the straight column, and have a density.
    std::optional<Values> values = {};
    /// Uncorrelated with each other and the straight column. The values are the first, if any.
    std::vector<Numbers> bends = {};
    /// How many bends a curve may take, ascending, and the largest `tail_weight` among so many.
    std::vector<Node> widths = {};
    Numbers tails = {};
  };

  explicit TermColumns(const Sample& sample);

  const OfVariable& operator[](Node node) const { return variables_[node]; }
  /// Each straight column of the one times each of the other.
  std::vector<Numbers> products(Node first, Node second) const;

 private:
  std::vector<OfVariable> variables_;
};

}  // namespace dagboot
